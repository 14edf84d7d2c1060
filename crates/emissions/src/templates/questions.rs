//! What the templates ask.

use crate::scenario::{Field, Options, Type, fields};

const fn choice(key: &'static str, label: &'static str, options: Options) -> Field {
    Field::new(key, label, Type::Choice(options)).or_text(options[0].0)
}

const SIZED: &str = "Leave it empty to have it sized from the farm, as an assumption.";

pub const TURBINES: Field = fields::TURBINES.required();
pub const TURBINE_MW: Field = fields::TURBINE_MW.required().help("It sets how many units make a load.");
pub const PORT_KM: Field = Field::number("port_km", "Distance to port", "km", 1.0, 500.0).required();
pub const FOUNDATION: Field =
    choice("foundation", "Foundation", &[("monopile", "Monopile"), ("jacket", "Jacket"), ("floating", "Floating")]);
pub const STRATEGY: Field =
    choice("feeders", "Transport", &[("0", "Pendulum"), ("1", "1 feeder"), ("2", "2 feeders"), ("3", "3 feeders")])
        .help("In a pendulum the main vessel carries its own loads. Feeders are barges that let it stay on site.");
pub const SUBSTATIONS: Field = Field::whole("substations", "Substations", 0.0, 50.0).help(SIZED);
pub const MET_MASTS: Field = Field::whole("met_masts", "Met masts", 0.0, 50.0).or(0.0, "");
pub const ARRAY_KM: Field = Field::number("array_cable_km", "Array cable in all", "km", 0.0, 20_000.0).help(SIZED);
pub const EXPORT_KM: Field = Field::number("export_cable_km", "Export cable in all", "km", 0.0, 20_000.0)
    .help("Leave it empty to assume cables as long as the way to port, and as many as the farm needs.");

const INSTALL_STAGE: Field = choice(
    "stage",
    "Stage",
    &[
        ("all", "All stages"),
        ("foundations", "Foundations"),
        ("turbines", "Turbines"),
        ("substations", "Substations"),
        ("export-cables", "Export cables"),
        ("array-cables", "Array cables"),
        ("scour-protection", "Scour protection"),
    ],
);
const JOINT: Field = choice("joint", "Transition piece", &[("bolted", "Bolted"), ("grouted", "Grouted")]);

const REMOVE_STAGE: Field = choice(
    "stage",
    "Stage",
    &[
        ("all", "All stages"),
        ("survey", "Site survey"),
        ("preparation", "Preparation"),
        ("turbines", "Turbines"),
        ("foundations", "Foundations"),
        ("substations", "Substations"),
        ("met-masts", "Met masts"),
        ("array-cables", "Array cables"),
        ("export-cables", "Export cables"),
        ("scour-protection", "Scour protection"),
        ("final-survey", "Final survey"),
    ],
);
const EXTENT: Options =
    &[("cut_below", "Cut 1 m below the seabed"), ("cut_above", "Cut 3 m above it"), ("whole", "Vibrated out whole")];
const FATE: Options = &[("removed", "Removed"), ("left", "Left in place")];
const CUTTING: Field = choice(
    "cutting",
    "Cutting by",
    &[("water_jet", "Water jet"), ("diamond_wire", "Diamond wire"), ("oxy_fuel", "Oxy-fuel")],
);
const CUT_FROM: Field = choice("cut_from", "Cutting from", &[("inside", "Inside"), ("outside", "Outside")])
    .help("A cut from outside below the seabed needs dredging first.");

pub const INSTALL: &[Field] =
    &[INSTALL_STAGE, TURBINES, TURBINE_MW, PORT_KM, FOUNDATION, JOINT, STRATEGY, SUBSTATIONS, ARRAY_KM, EXPORT_KM];
pub const REMOVE: &[Field] = &[
    REMOVE_STAGE,
    TURBINES,
    TURBINE_MW,
    PORT_KM,
    FOUNDATION,
    STRATEGY,
    choice("foundations", "Turbines' piles", EXTENT),
    SUBSTATIONS,
    MET_MASTS,
    choice("platforms", "Platforms' piles", EXTENT).help("Those of substations and met masts."),
    CUTTING,
    CUT_FROM,
    choice("array_cables", "Array cables", FATE),
    ARRAY_KM,
    choice("export_cables", "Export cables", FATE),
    EXPORT_KM,
    choice("scour_protection", "Scour protection", FATE),
];
