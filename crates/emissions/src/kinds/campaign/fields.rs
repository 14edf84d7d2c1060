//! The fields of a campaign.

use crate::{
    library::fields::SPEED_KN,
    scenario::{Field, Options, Type, fields::*},
};
use windtally_campaign::{MAX_FEEDERS, MAX_STEPS, MAX_UNITS};

pub const MAX_WIND: Field =
    Field::number("max_wind_m_per_s", "Wind up to", "m/s", 0.0, 100.0).help("Empty for no limit.");
pub const MAX_HS: Field =
    Field::number("max_hs_m", "Waves up to", "m", 0.0, 30.0).help("Significant wave height. Empty for no limit.");
pub const CAPACITY: Field =
    Field::whole("capacity", "Units in a load", 1.0, MAX_UNITS as f64).help("How many it carries on one trip.");
pub const DAY_RATE: Field = Field::number("day_rate", "Day rate", "", 0.0, 1e10)
    .secondary()
    .help("The hire for one day, in any currency. Cost shows once every vessel has a rate.");
const SPEED: Field = SPEED_KN.secondary().help("The vessel's own unless given.");

pub const MAIN: Field =
    Field::new("main", "Main vessel", Type::Group(&[VESSEL, CAPACITY, MAX_WIND, MAX_HS, SPEED, DAY_RATE]))
        .required()
        .help("It does the steps. Its limits are for sailing and for moving between units.");
pub const FEEDER_COUNT: Field = Field::whole("count", "How many feeders", 0.0, MAX_FEEDERS as f64)
    .or(1.0, "")
    .help("With 0 the main vessel fetches its own loads (a pendulum), and the planner still tries feeders.");
pub const FEEDERS: Field = Field::new(
    "feeders",
    "Feeders",
    Type::Group(&[VESSEL, FEEDER_COUNT, CAPACITY.required(), MAX_WIND, MAX_HS, SPEED, DAY_RATE]),
)
.help("Vessels that carry the loads, so that the main vessel stays on site. For a barge, choose its tug.");

pub const HOURS: Field = Field::hours("hours", "Hours").required();
pub const REPEAT: Field = Field::whole("repeat", "Times", 1.0, 10_000.0).or(1.0, "").help("Each finds its own window.");
pub const WIND_HEIGHT: Field = Field::number("wind_height_m", "Wind limit applies at", "m", 1.0, 1000.0)
    .or(10.0, "")
    .secondary()
    .help("The height above the sea: the hub's, for a lift of a blade.");
pub const CARGO: Field = Field::new("cargo", "Needs the feeder alongside", Type::Flag).secondary();
pub const PAUSABLE: Field = Field::new("pausable", "Can pause for bad weather", Type::Flag).secondary();
pub const SEASONAL: Field = Field::new("stops_in_closed_season", "Stops in a closed season", Type::Flag).secondary();
const STEP: &[Field] = &[NAME, HOURS, REPEAT, MAX_WIND, MAX_HS, WIND_HEIGHT, CARGO, PAUSABLE, SEASONAL];
pub const STEPS: Field = Field::new("steps", "Steps for each unit", Type::List(STEP, MAX_STEPS)).required();

pub const TRANSIT_PER_DAY: Field =
    Field::number("transit_h_per_day", "In transit a day", "h", 0.0, 24.0).zero_if_absent();
pub const SITE_PER_DAY: Field = Field::number("site_h_per_day", "On site a day", "h", 0.0, 24.0).zero_if_absent();
pub const SUPPORT: Field =
    Field::new("support", "Support vessels", Type::List(&[VESSEL, TRANSIT_PER_DAY, SITE_PER_DAY, COUNT, DAY_RATE], 20))
        .help("They work for as long as the campaign lasts.");

pub const FROM: Field = Field::new("from", "First day", Type::Day).required();
pub const TO: Field = Field::new("to", "Last day", Type::Day).required();
pub const SEASONS: Field = Field::new("closed_seasons", "Closed seasons", Type::List(&[FROM, TO], 50))
    .help("Parts of the year in which some steps are banned, such as piling. Mark those steps too.");

pub const UNITS: Field =
    Field::whole("units", "Units", 1.0, MAX_UNITS as f64).required().help("Turbines, foundations or cables.");
pub const START: Field = Field::new("start", "Starts on", Type::Day);
pub const AFTER: Field = Field::new("after", "Or starts after", Type::Item("activities"))
    .help("It starts when that campaign ends, in the same weather year.");
pub const DIRECTION: Field =
    Field::new("direction", "Work", Type::Choice(&[("install", "Install"), ("remove", "Remove")]))
        .required()
        .help("Loads are handled in port before they are installed, or after they are removed.");
pub const MOVE_H: Field = Field::hours("move_h", "Move between units").or(0.0, "").secondary();
pub const PORT_H: Field =
    Field::hours("port_h_per_unit", "Port time for a unit").or(0.0, "").help("Loading or unloading, in any weather.");
const CASES: Options =
    &[("mean", "Mean year"), ("best", "Best year"), ("worst", "Worst year"), ("perfect", "Perfect weather")];
pub const CASE: Field = Field::new("case", "Weather counted", Type::Choice(CASES))
    .or_text("mean")
    .help("Which hours go to the total. Best and worst go by CO₂e.");
pub const FUEL_PRICE: Field = Field::number("fuel_price_per_t", "Price of a tonne of fuel", "", 0.0, 1e8)
    .secondary()
    .help("In the currency of the day rates.");

pub const CAMPAIGN: &[Field] = &[
    UNITS,
    START,
    AFTER,
    DIRECTION,
    CASE,
    PORT_H,
    PORT,
    STEPS,
    MAIN,
    FEEDERS,
    SUPPORT,
    SEASONS,
    MOVE_H,
    FUEL_PRICE,
    COUNT,
    SWITCH_FUEL,
    crate::trading::OWN_TERMS,
    crate::cross_check::CROSS_CHECK,
];
