//! The fields of an installation: the work, the ship, the crane and its lifts.

use crate::{
    library::Table,
    scenario::{Field, Type, fields::NAME},
};

const THESIS_RANGES: &str = "Burrichter 2024 table 4.5";

const fn tonnes(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "t", 0.0, 1e5)
}
const fn metres(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "m", 0.0, 500.0)
}
const fn speed(key: &'static str, label: &'static str, unit: &'static str) -> Field {
    Field::number(key, label, unit, 0.001, 20.0).secondary()
}
const fn elevation(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "°", 0.0, 90.0)
}

pub const TURBINES: Field = Field::whole("turbines", "Units, if not all", 1.0, 5000.0)
    .help("Turbines, or whatever the lifts describe. As many as the farm has turbines, unless given.");
pub const PER_TRIP: Field = Field::whole("per_trip", "On each trip", 1.0, 100.0).required().help("Turbines on deck.");
pub const INSTALL_H: Field = Field::number("install_h", "Installing one", "h", 0.1, 10_000.0)
    .required()
    .help("At each turbine, once the ship is jacked up.");
pub const LOAD_H: Field = Field::number("load_h", "Loading a trip", "h", 0.1, 10_000.0)
    .required()
    .help("At the quay, for a whole deck load.");
pub const ROTOR_DIAMETER_M: Field = metres("rotor_diameter_m", "Rotor diameter")
    .required()
    .secondary()
    .help("Turbines are taken to stand 8 diameters apart.");

pub const ENGINE: Field = Field::new("engine", "Engine", Type::Entry(Table::Engines)).required().secondary();
pub const MASS_T: Field = Field::number("mass_t", "Ship's mass", "t", 1.0, 1e6).required().help("Its displacement.");
pub const SPEED: Field =
    Field::number("speed_m_per_s", "Sailing speed", "m/s", 0.1, 20.0).required().help("1 m/s is 1.94 knots.");
pub const HOTEL_KW: Field = Field::number("hotel_kw", "Hotel load", "kW", 0.0, 1e5)
    .required()
    .help("All that runs the whole time: accommodation, heating, pumps and controls.");
pub const JACK_SITE_M: Field = metres("jack_site_m", "Jack-up height")
    .required()
    .help("How far the hull is raised at each turbine. 0 for a ship that stays afloat.");
pub const JACK_PORT_M: Field =
    metres("jack_port_m", "Height in port").required().help("How far the hull is raised at the quay.");
pub const JACK_SPEED: Field = speed("jack_speed_m_per_s", "Jacking speed", "m/s").required();
pub const RESISTANCE: Field = Field::number("resistance_coefficient", "Resistance coefficient", "", 0.0001, 0.03)
    .required()
    .secondary()
    .help("C_E, the hull's resistance without dimensions. Burrichter 2024 tries 0.004 to 0.010.");
pub const TRANSIT_EFFICIENCY: Field = Field::efficiency("transit_efficiency", "Transit efficiency")
    .or(1.0, "Assumed: no losses in sailing beyond those of propulsion")
    .secondary()
    .help("For losses that the hull's resistance leaves out, such as wind and waves.");
pub const JACK_EFFICIENCY: Field = Field::efficiency("jack_efficiency", "Jacking efficiency")
    .or(1.0, "Assumed: no losses, as in Burrichter 2024")
    .secondary();
pub const JACK_RECOVERY: Field = Field::share("recovery_share", "Recovered in jacking down")
    .or(0.0, "")
    .secondary()
    .help("The fraction of the hull's potential energy that is stored and used again.");
pub const PROPULSION_EFFICIENCY: Field = Field::efficiency("propulsion_efficiency", "Propulsion efficiency")
    .or(0.72023, "Burrichter 2024 table 3.1: propeller 0.75, shaft 0.99, gearbox 0.97")
    .secondary();
pub const ELECTRICAL_EFFICIENCY: Field = Field::efficiency("electrical_efficiency", "Electrical efficiency")
    .or(0.912, "Burrichter 2024 table 3.1: generator 0.95, transmission 0.96")
    .secondary();
pub const SHIP: Field = Field::new(
    "ship",
    "Ship",
    Type::Group(&[
        MASS_T,
        SPEED,
        HOTEL_KW,
        JACK_SITE_M,
        JACK_PORT_M,
        JACK_SPEED,
        RESISTANCE,
        TRANSIT_EFFICIENCY,
        JACK_EFFICIENCY,
        JACK_RECOVERY,
        PROPULSION_EFFICIENCY,
        ELECTRICAL_EFFICIENCY,
        ENGINE,
    ]),
)
.required();

pub const LIFT_MASS_T: Field = tonnes("mass_t", "Mass").required().help("With its rigging.");
pub const LIFT_COUNT: Field =
    Field::whole("count", "Times", 1.0, 1000.0).or(1.0, "").help("For each turbine: 3 for the blades.");
pub const SITE_HEIGHT_M: Field = metres("site_height_m", "Hoisted on site").required();
pub const QUAY_HEIGHT_M: Field = metres("quay_height_m", "Hoisted at quay").required();
pub const SLEW_DEG: Field = Field::number("slew_deg", "Slewed", "°", 0.0, 10_000.0)
    .required()
    .help("How far the crane turns for one lift, there and back. Half of it is with the load.");
pub const BOOM_DEG: Field = elevation("boom_deg", "Boom angle").required().help("Above the horizontal.");
pub const HOIST: Field = Field::new("hoist", "Hoist", Type::Choice(&[("main", "Main hoist"), ("whip", "Whip hoist")]))
    .or_text("main")
    .help("The whip hoist is the light, fast one at the boom's tip.");
pub const LIFTS: Field = Field::new(
    "lifts",
    "Lifts",
    Type::List(&[NAME, LIFT_MASS_T, LIFT_COUNT, SITE_HEIGHT_M, QUAY_HEIGHT_M, SLEW_DEG, BOOM_DEG, HOIST], 20),
)
.help("In their order, for one turbine, foundation or substation. Each is made at the quay and again on site.");

const fn measured(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "kWh", 0.0, 1e6).help("The crane's energy for one turbine. It replaces the model there.")
}
pub const INSTALL_KWH: Field = measured("install_kwh", "Measured on site");
pub const LOAD_KWH: Field = measured("load_kwh", "Measured at quay");
pub const CALIBRATED: Field = Field::new("calibrated", "Calibrate to measured movements", Type::Flag)
    .help("On site, a real crane slewed 1.8 times as far as the lifts need, and luffed 16 more times.");
pub const SLEW_FACTOR: Field = Field::number("slew_factor", "Calibration: slewing times", "", 1.0, 10.0)
    .or(1.8, "Burrichter 2024 section 5.1.1")
    .secondary();
pub const EXTRA_LUFFS: Field = Field::number("extra_luffs", "Calibration: extra luffs", "", 0.0, 1000.0)
    .or(16.0, "Burrichter 2024 section 5.1.1")
    .secondary()
    .help("From 70° to 80°, for each turbine.");
pub const RECOVERY: Field = Field::share("recovery_share", "Share recovered")
    .or(0.0, "")
    .help("The fraction of the potential energy of what comes down again that is stored and used.");
pub const BOOM_MASS_T: Field = tonnes("boom_mass_t", "Boom's mass").secondary();
pub const BOOM_LENGTH_M: Field = Field::number("boom_length_m", "Boom's length", "m", 1.0, 500.0).secondary();
pub const BOOM_CENTRE_M: Field =
    metres("boom_centre_m", "Boom's centre of gravity").secondary().help("Along the boom, from its pivot.");
pub const REST_DEG: Field =
    elevation("rest_deg", "Boom angle at rest").or(0.0, "Assumed: the boom is stowed level").secondary();
pub const MAIN_BLOCK_T: Field = tonnes("main_block_t", "Main block").secondary();
pub const WHIP_BLOCK_T: Field = tonnes("whip_block_t", "Whip block").secondary();
pub const MAIN_SPEED: Field = speed("main_speed_m_per_s", "Main hoist's speed", "m/s");
pub const WHIP_SPEED: Field = speed("whip_speed_m_per_s", "Whip hoist's speed", "m/s");
pub const LUFF_SPEED: Field =
    speed("luff_speed_deg_per_s", "Luffing speed", "°/s").help("Luffing is raising the boom.");
pub const SLEW_SPEED: Field =
    speed("slew_speed_deg_per_s", "Slewing speed", "°/s").help("Slewing is turning the crane. 1 rpm is 6 °/s.");
pub const INERTIA: Field = Field::number("inertia_t_m2", "Slewing inertia", "t m²", 0.0, 1e9)
    .secondary()
    .help("The crane's moment of inertia with its blocks and no load. Each load's is added.");
pub const FRICTION: Field = Field::number("friction_knm", "Slewing friction", "kNm", 0.0, 1e6)
    .or(7000.0, THESIS_RANGES)
    .secondary()
    .help("The torque that the bearing takes, whatever the load.");
pub const HEEL_DEG: Field =
    Field::number("heel_deg", "Heel", "°", 0.0, 15.0).secondary().help("The crane's tilt, against which it slews.");
pub const HOIST_FACTOR: Field = Field::number("hoist_factor", "Hoist factor", "", 1.0, 3.0)
    .secondary()
    .help("Multiplies the weight on site, for wind and motion at sea.");
pub const EFFICIENCY: Field = Field::efficiency("efficiency", "Crane's efficiency").or(0.85, THESIS_RANGES).secondary();
pub const CRANE: Field = Field::new(
    "crane",
    "Crane",
    Type::Group(&[
        LIFTS,
        CALIBRATED,
        RECOVERY,
        INSTALL_KWH,
        LOAD_KWH,
        BOOM_MASS_T,
        BOOM_LENGTH_M,
        BOOM_CENTRE_M,
        REST_DEG,
        MAIN_BLOCK_T,
        WHIP_BLOCK_T,
        MAIN_SPEED,
        WHIP_SPEED,
        LUFF_SPEED,
        SLEW_SPEED,
        INERTIA,
        FRICTION,
        HEEL_DEG,
        HOIST_FACTOR,
        EFFICIENCY,
        SLEW_FACTOR,
        EXTRA_LUFFS,
    ]),
)
.help("Its energy is worked out from the lifts, unless you give measured figures.");
