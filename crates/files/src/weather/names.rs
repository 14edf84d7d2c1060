//! What a column holds, going by its name.

use super::units::without_speeds;
use crate::words::Words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Wind,
    Eastward,
    Northward,
    Hs,
    /// `speed`, `u` or `v` alone, which could as well be a current's.
    MaybeWind,
    /// Gusts, maxima, swell, directions, flags: whatever must not be taken for wind or Hs.
    LookAlike,
    Unknown,
}

const NEVER_PARTS: &str = "gust, direc, richt, retning, period, current, flag, qualit, stress, chill, temp, turbul, \
    shear, power, energy, maxim, minim, hmax, windmax, speedmax, winddir, wavedir, deviat, stdev, stddev, spread, \
    error, uncert, böe, boee, spitze, rafale, racha, stoot, stoten, vertical, drift, strom, stroom, length, steep";
const NEVER_WORDS: &str = "gst, dir, wd, wdir, deg, degrees, max, peak, highest, lull, sd, std, sigma, ti, qc, qf, \
    status, count, cur, curr, ocean u, ocean v, water u, water v, sea water, tide, tidal, ship, vessel, rotor, \
    run, fg, crest, angle, bearing, heading, sector, wind from, unit, units";
const WIND_PARTS: &str = "windsp, windgeschw, windsnel, windvel, vindhast, vindstyrke, wspd";
const WIND_WORDS: &str = "wind, winds, wnd, ws, wsp, ff, fh, si 10, si 100, vent, viento, vento, vind, sknt";
const EASTWARD: &str = "u, ugrd, uwnd, uwind, windu, eastward, zonal, x wind, wind x";
const NORTHWARD: &str = "v, vgrd, vwnd, vwind, windv, northward, meridional, y wind, wind y";
const HS_PARTS: &str = "waveheight, waveht, sigwave, wellenh, golfhoogte, bølgeh, våghöjd";
const HS_WORDS: &str =
    "hs, h s, swh, sw h, wvht, hm 0, h m 0, hmo, vhm 0, hsig, h sig, h 13, h 1 3, vavh, htsgw, htsgwsfc";
const WAVE_WORDS: &str = "wave, waves, significant, sig, vagues, ola, oleaje";
const PARTIAL_SEAS: &str = "sea, ww, sw 1, sw 2, wind, primary, secondary, partition, houle, dünung, deining, 1 10";

pub(super) fn meaning(name: &Words) -> Meaning {
    let name = without_speeds(name).without("sea surface, sea level, wind farm");
    let words: Vec<&str> = name.iter().collect();
    // After a number, `min` is the averaging time.
    let minimum = (0..words.len())
        .any(|at| words[at] == "min" && (at == 0 || !["1", "2", "10", "30", "60"].contains(&words[at - 1])));
    if name.has_part(NEVER_PARTS) || name.has(NEVER_WORDS) || minimum {
        return Meaning::LookAlike;
    }

    let wave_height = name.has(WAVE_WORDS) && name.has("height, heights, ht, hgt, h, hauteur, altura");
    let plain_waves = name.without("m, ft, cm").is("wave, waves");
    if name.has_part(HS_PARTS) || name.has(HS_WORDS) || wave_height || plain_waves {
        let partial =
            name.has(PARTIAL_SEAS) || name.has_part("swell, windsea, windwave") || name.has("sw") && !name.is("sw h");
        return if partial && !name.has("combined, total") { Meaning::LookAlike } else { Meaning::Hs };
    }
    if name.has_part("wave, swell, wind sea, windsea") {
        return Meaning::LookAlike;
    }

    let wind = name.has_part(WIND_PARTS)
        || name.has(WIND_WORDS)
        || name.has("ugrd, vgrd, uwnd, vwnd, uwind, vwind, windu, windv");
    let numbered = words.iter().any(|word| word.parse::<f64>().is_ok_and(|number| number >= 10.0));
    let short = words.len() <= 4;
    match (name.has(EASTWARD), name.has(NORTHWARD), name.has("speed, spd, velocity")) {
        (true, false, _) if wind || numbered && short => Meaning::Eastward,
        (false, true, _) if wind || numbered && short => Meaning::Northward,
        _ if wind => Meaning::Wind,
        (_, _, true) if numbered && short && !name.has("depth") => Meaning::Wind,
        (true, ..) | (_, true, _) | (.., true) if short => Meaning::MaybeWind,
        _ => Meaning::Unknown,
    }
}

#[cfg(test)]
mod tests {
    use super::{Meaning::*, *};

    #[test]
    fn names_are_told_from_their_look_alikes() {
        let names = [
            (Wind, "WSPD|wind_m_s|WindSpeed|WS50M|Spd80mN|10 min mean wind (kn)|Windgeschwindigkeit|si10|Wind km/u"),
            (Eastward, "u10|10m_u_component_of_wind|eastward_wind|UGRD"),
            (Northward, "V100|y_wind_10m"),
            (Hs, "Hm0|VHM0|WVHT|hs_m|Sig. wave height|sea_surface_wave_significant_height|H1/3|Wellenhöhe [cm]"),
            (Hs, "Significant height of combined wind waves and swell"),
            (MaybeWind, "Speed|u|v (m/s)"),
            (LookAlike, "GST|wind_gusts_10m|Hmax|hs_swell|hs_sea|VHM0_WW|VHM0_SW1|wind_wave_height|WSPD_QC|wind_min"),
            (LookAlike, "ocean_current_velocity (m/s)|Wind Dir|max wave height|Wind speed std|wind_speed_100m_min"),
            (Unknown, "time|tp|PRES|height|snow_depth (m)"),
        ];
        for (expected, list) in names {
            for name in list.split('|') {
                assert_eq!(meaning(&Words::new(name)), expected, "{name}");
            }
        }
    }
}
