//! Colours. The series differ in lightness as well as hue, so that they can be told apart with colour blindness.

use plotters::style::RGBColor;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Series(usize),
    Text,
    Muted,
    Grid,
    Paper,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

impl Theme {
    fn rgb(self, ink: Ink) -> u32 {
        let series = match self {
            Self::Light => [0x0b6e8a, 0xe0922f, 0x86bccb, 0x7a3e8c, 0xb9b06a, 0x1d2b3a, 0xd98ca6, 0x8493a0],
            Self::Dark => [0x2f9fc0, 0xf0a848, 0xb5dce7, 0xa674b8, 0xd6ce8a, 0xf2f5f7, 0xe3a0b7, 0x6c7c8a],
        };
        let (light, dark) = match ink {
            Ink::Series(number) => return series[number % series.len()],
            Ink::Text => (0x12222e, 0xe6edf1),
            Ink::Muted => (0x526573, 0x9fb1bd),
            Ink::Grid => (0xe3e9ed, 0x2b3a45),
            Ink::Paper => (0xffffff, 0x16222b),
        };
        if self == Self::Light { light } else { dark }
    }

    pub fn css(self, ink: Ink) -> String {
        format!("#{:06x}", self.rgb(ink))
    }

    pub(crate) fn colour(self, ink: Ink) -> RGBColor {
        let [_, red, green, blue] = self.rgb(ink).to_be_bytes();
        RGBColor(red, green, blue)
    }
}
