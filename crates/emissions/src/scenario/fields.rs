//! The fields of the scenario itself, and those that every activity has. Each kind's own are in its module.

use super::{Field, Type};
use crate::{
    ledger::{MODULES, PHASES},
    library::Table,
};

pub const ID: Field = Field::new("id", "Identifier", Type::Id)
    .required()
    .secondary()
    .help("What files, scripts and input names call this. No dots.");
pub const NAME: Field = Field::new("name", "Name", Type::Text);
pub const NOTES: Field = Field::new("notes", "Notes", Type::Notes).secondary();
pub const SOURCES: Field = Field::new("sources", "Sources", Type::Sources)
    .help("Where the figure in each field comes from. A source that starts with “Assumed” marks it as assumed.");

pub const TURBINES: Field = Field::whole("turbines", "Turbines", 1.0, 5000.0);
pub const TURBINE_MW: Field = Field::number("turbine_mw", "Rating", "MW", 0.01, 100.0).help("Of one turbine.");
pub const LIFE_YEARS: Field = Field::number("life_years", "Life", "years", 0.1, 100.0).help("Years in operation.");
// Up to 100, so that a percentage gets a warning of its own and the inventory still counts as complete.
pub const CAPACITY_FACTOR: Field = Field::number("capacity_factor", "Capacity factor", "", 0.001, 100.0)
    .secondary()
    .help("Mean output as a fraction of the rating: 0.45 for 45 %.");
pub const TRANSMISSION_LOSS: Field = Field::number("transmission_loss", "Transmission loss", "", 0.0, 0.9)
    .or(0.03, "BOEM 2017")
    .secondary()
    .help("The fraction of the output that is lost on the way to the grid.");
pub const GRID: Field = Field::new("grid", "Grid displaced", Type::Entry(Table::Grids))
    .secondary()
    .help("The power that the farm replaces. It sets the avoided emissions and the payback.");
pub const GRID_DECLINE: Field = Field::number("grid_decline_per_year", "Grid cleaner each year by", "", 0.0, 0.9)
    .or(0.0, "")
    .secondary()
    .help("A fraction: 0.03 makes the grid 3 % cleaner each year after the first.");
pub const FARM: Field = Field::new(
    "farm",
    "Wind farm",
    Type::Group(&[TURBINES, TURBINE_MW, LIFE_YEARS, CAPACITY_FACTOR, TRANSMISSION_LOSS, GRID_DECLINE, GRID, SOURCES]),
);

pub const DISTANCE_KM: Field =
    Field::number("distance_km", "Distance", "km", 0.0, 40_000.0).required().help("One way, to the farm.");
pub const REGION: Field = Field::new("region", "State or region", Type::Text)
    .help("The zone of what is emitted outside the site radius on the way to this port.");
pub const PORT_FIELDS: &[Field] = &[NAME, DISTANCE_KM, REGION, ID, NOTES, SOURCES];
pub const PORTS: Field = Field::new("ports", "Ports and heliports", Type::List(PORT_FIELDS, 1000));

pub const START_YEAR: Field = Field::whole("start_year", "Starts in", 1950.0, 2200.0).required();
pub const PHASE_YEARS: Field = Field::number("years", "Lasts", "years", 0.01, 100.0)
    .help("One year unless given. Operation lasts the farm's life unless given.");
const fn dates(phase: usize) -> Field {
    Field::new(PHASES[phase].0, PHASES[phase].1, Type::Group(&[START_YEAR, PHASE_YEARS]))
}
pub const PHASE_DATES: Field =
    Field::new("phases", "Dates of the phases", Type::Group(&[dates(0), dates(1), dates(2), dates(3), dates(4)]))
        .help("With these, emissions are spread over calendar years.");

pub const GWP: Field = Field::new("gwp", "Warming potentials", Type::Entry(Table::Gwp))
    .or_text("ar6-100")
    .help("The weights that turn each gas into CO₂ equivalent.");
pub const INCLUDE_UPSTREAM: Field = Field::new("include_upstream", "Count upstream emissions of fuels", Type::Flag)
    .help("Adds the making and delivery of each fuel (well to tank) to the CO₂e.");
pub const SITE_RADIUS_KM: Field = Field::number("site_radius_km", "Site radius", "km", 0.0, 40_000.0)
    .or(46.3, "BOEM 2017: 25 nautical miles")
    .help("Travel within this distance of the farm counts in the site's zone.");

pub const SCENARIO: &[Field] = &[
    Field::new("$schema", "Schema", Type::Text).help("For editors that check JSON."),
    Field::whole("format", "Format", 1.0, super::FORMAT as f64).required(),
    NAME,
    NOTES,
    FARM,
    GWP,
    INCLUDE_UPSTREAM,
    SITE_RADIUS_KM,
    PHASE_DATES,
    PORTS,
    crate::weather::WEATHER,
    crate::estimate::ESTIMATE,
    crate::trading::TERMS,
    Field::new("factors", "Factors", Type::Special).help("Changes and additions to the library, by table and id."),
    Field::new("activities", "Activities", Type::Special),
    Field::new("uncertainty", "Uncertainty", Type::Special).help("A distribution for any input, by the input's name."),
];

pub const KIND: Field = Field::new("kind", "Kind", Type::Special).required();
pub const PHASE: Field = Field::new("phase", "Phase", Type::Choice(PHASES)).required().secondary();
pub const STAGE: Field = Field::new("stage", "Stage", Type::Text)
    .secondary()
    .help("A heading of your own that groups activities, such as “Array” or “Grid connection”.");
pub const PER_YEAR: Field = Field::new("per_year", "Repeats every year of the farm's life", Type::Flag).secondary();
pub const MODULE: Field = Field::new("module", "Life-cycle module", Type::Choice(MODULES))
    .secondary()
    .help("Follows from the phase unless you choose one.");
pub const ZONE: Field = Field::new("zone", "Zone", Type::Text)
    .secondary()
    .help("Where it is emitted: “site”, or a port's region. Follows from the activity unless you give one.");
pub const ACTIVITY: &[Field] = &[KIND, NAME.secondary(), PHASE, STAGE, MODULE, ZONE, ID, PER_YEAR, NOTES, SOURCES];

// Fields that several kinds share.
pub const COUNT: Field = Field::number("count", "How many", "", 0.0, 10_000.0)
    .or(1.0, "")
    .secondary()
    .help("Hours, trips, days and amounts are for each one.");
pub const VESSEL: Field = Field::new("vessel", "Vessel", Type::Entry(Table::Vessels)).required();
pub const GROSS_TONNAGE: Field = crate::library::fields::GROSS_TONNAGE.secondary();
pub const PORT: Field = Field::new("port", "Port", Type::Item("ports")).required();
pub const ROUND_TRIPS: Field = Field::number("round_trips", "Round trips", "", 0.0, 1e6).required();
pub const SWITCH_FUEL: Field = Field::new("switch_fuel", "Switch to another fuel", Type::Entry(Table::Fuels))
    .secondary()
    .help("Burns the same fuel energy as this fuel instead.");
pub const LANDFILL_SHARE: Field = Field::share("landfill_share", "Share to landfill")
    .or(0.0, "")
    .secondary()
    .help("The fraction that goes to landfill at the end of its life.");
pub const STAGES: Field = Field::new("stages", "Only these stages", Type::Texts).secondary();
