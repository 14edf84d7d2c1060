//! Units. Values are stored in metric; a US unit is only a way to show and enter them.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum System {
    #[default]
    Metric,
    Us,
}

const KG_PER_LB: f64 = 0.453_592_37;
const T_PER_SHORT_TON: f64 = 0.907_184_74;
const KM_PER_NAUTICAL_MILE: f64 = 1.852;
const M3_PER_US_GALLON: f64 = 0.003_785_411_784;
const M_PER_FOOT: f64 = 0.3048;

/// Each metric unit that has a US form: its symbol, the US symbol, and how many of the first make one of the second.
const US_FORMS: &[(&str, &str, f64)] = &[
    ("t", "short tons", T_PER_SHORT_TON),
    ("kg", "lb", KG_PER_LB),
    ("km", "nmi", KM_PER_NAUTICAL_MILE),
    ("m", "ft", M_PER_FOOT),
    ("m³", "US gal", M3_PER_US_GALLON),
    ("km/h", "kn", KM_PER_NAUTICAL_MILE),
    ("t/h", "short tons/h", T_PER_SHORT_TON),
    ("kg/h", "lb/h", KG_PER_LB),
    ("kg/t", "lb/short ton", KG_PER_LB / T_PER_SHORT_TON),
    ("kg/m", "lb/ft", KG_PER_LB / M_PER_FOOT),
    ("kg/m³", "lb/US gal", KG_PER_LB / M3_PER_US_GALLON),
    ("g/MWh", "lb/MWh", 1000.0 * KG_PER_LB),
];

/// A unit as it is shown, and its size in the stored unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit<'a> {
    pub symbol: &'a str,
    size: f64,
}

impl<'a> Unit<'a> {
    /// How a value stored in `stored` is shown in `system`.
    pub fn of(stored: &'a str, system: System) -> Self {
        match US_FORMS.iter().find(|form| system == System::Us && form.0 == stored) {
            Some(&(_, symbol, size)) => Self { symbol, size },
            None => Self { symbol: stored, size: 1.0 },
        }
    }

    /// Tonnes or short tons, for a mass stored in kg.
    pub fn tons(system: System) -> Self {
        let tons = Self::of("t", system);
        Self { size: tons.size * 1000.0, ..tons }
    }

    /// Tons for masses up to `largest_kg`, or kg or lb where tons would be all zeros.
    pub fn for_mass(largest_kg: f64, system: System) -> Self {
        if largest_kg > 0.0 && largest_kg < 1000.0 { Self::of("kg", system) } else { Self::tons(system) }
    }

    /// A unit `size` times as large as the stored one.
    pub const fn scaled(symbol: &'a str, size: f64) -> Self {
        Self { symbol, size }
    }

    pub fn shown(self, stored: f64) -> f64 {
        stored / self.size
    }

    pub fn stored(self, shown: f64) -> f64 {
        shown * self.size
    }

    /// The rounded figure with its symbol.
    pub fn text(self, stored: f64) -> String {
        format!("{} {}", crate::rounded(self.shown(stored)), self.symbol).trim_end().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn us_units_use_the_exact_definitions() {
        assert_eq!(Unit::tons(System::Us).text(907_184.74), "1,000 short tons");
        assert_eq!(Unit::of("km", System::Us).text(46.3), "25 nmi");
        assert_eq!(Unit::of("m³", System::Us).text(3.785_411_784), "1,000 US gal");
        assert_eq!(Unit::of("kg/t", System::Us).text(3206.0), "6,412 lb/short ton");
        assert_eq!(Unit::for_mass(4.535_923_7, System::Us).text(4.535_923_7), "10 lb");
        assert_eq!(Unit::of("km", System::Metric).stored(46.3), 46.3);
    }
}
