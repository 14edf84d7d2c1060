//! A series as compact text, for a saved scenario: base64 of a zlib stream, whose checksum catches damage.
//!
//! Inside, little-endian: version (u8), first hour (i64), hours (u32), tail years (u8), and for wind and then waves
//! a step (u16, 0 for an absent variable). A present variable goes on with its factor (f64) and the hourly changes
//! in steps, zigzag-coded, as all their low bytes and then all their high bytes, which deflates better.

use crate::{
    Series, SeriesError, TAIL_YEARS,
    series::{Channel, MAX_HOURS, MISSING},
};
use base64::{Engine, engine::general_purpose::STANDARD};
use flate2::{Compression, bufread::ZlibDecoder, bufread::ZlibEncoder};
use std::io::Read;

const VERSION: u8 = 1;
const MAX_PACKED_HOURS: usize = MAX_HOURS + TAIL_YEARS as usize * 8784;
const MAX_BYTES: usize = 4 * MAX_PACKED_HOURS + 64;

impl Series {
    pub fn pack(&self) -> String {
        let mut bytes = vec![VERSION];
        bytes.extend(self.first_hour.to_le_bytes());
        bytes.extend((self.hours as u32).to_le_bytes());
        bytes.push(self.tail_years);
        for channel in &self.channels {
            match channel {
                Some(channel) => write_channel(channel, &mut bytes),
                None => bytes.extend([0, 0]),
            }
        }
        let mut deflated = Vec::new();
        ZlibEncoder::new(&bytes[..], Compression::default()).read_to_end(&mut deflated).expect("memory is readable");
        STANDARD.encode(deflated)
    }

    pub fn unpack(text: &str) -> Result<Self, SeriesError> {
        if text.len() > 2 * MAX_BYTES {
            return Err(SeriesError::TooLong);
        }
        let deflated = STANDARD.decode(text.trim()).map_err(|_| SeriesError::Damaged)?;
        let mut bytes = Vec::new();
        let mut decoder = ZlibDecoder::new(&deflated[..]).take(MAX_BYTES as u64);
        decoder.read_to_end(&mut bytes).map_err(|_| SeriesError::Damaged)?;
        if bytes.first().is_some_and(|&version| version > VERSION) {
            return Err(SeriesError::NewerVersion);
        }
        read_series(&bytes).ok_or(SeriesError::Damaged)?.checked()
    }
}

fn write_channel(channel: &Channel, bytes: &mut Vec<u8>) {
    // Most files have one or two decimals, so their changes fit in a byte.
    let divides = |step: &u16| channel.thousandths.iter().all(|&value| value == MISSING || value % step == 0);
    let step = [100, 10].into_iter().find(divides).unwrap_or(1);
    bytes.extend(step.to_le_bytes());
    bytes.extend(channel.factor.to_le_bytes());
    let mut last = 0;
    let changes = channel.thousandths.iter().map(|&value| {
        let steps = if value == MISSING { MISSING } else { value / step };
        let change = steps.wrapping_sub(std::mem::replace(&mut last, steps)) as i16;
        ((change << 1) ^ (change >> 15)).to_le_bytes()
    });
    let (low, high): (Vec<u8>, Vec<u8>) = changes.map(|[low, high]| (low, high)).unzip();
    bytes.extend(low);
    bytes.extend(high);
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

fn read_series(mut bytes: &[u8]) -> Option<Series> {
    let bytes = &mut bytes;
    let [version] = take(bytes)?;
    let first_hour = i64::from_le_bytes(take(bytes)?);
    let hours = u32::from_le_bytes(take(bytes)?) as usize;
    let [tail_years] = take(bytes)?;
    let tail_hours = usize::from(tail_years) * 8784;
    if version != VERSION || tail_years > TAIL_YEARS || hours <= tail_hours || hours > MAX_HOURS + tail_hours {
        return None;
    }
    let mut channels = [None, None];
    for channel in &mut channels {
        let step = u16::from_le_bytes(take(bytes)?);
        if step > 0 {
            *channel = Some(read_channel(bytes, hours, step)?);
        }
    }
    bytes.is_empty().then_some(Series { first_hour, hours, tail_years, channels })
}

fn read_channel(bytes: &mut &[u8], hours: usize, step: u16) -> Option<Channel> {
    let factor = f64::from_le_bytes(take(bytes)?);
    let (low, high) = (bytes.split_off(..hours)?, bytes.split_off(..hours)?);
    let mut steps = 0u16;
    let values = low.iter().zip(high).map(|(&low, &high)| {
        let zigzag = u16::from_le_bytes([low, high]);
        steps = steps.wrapping_add((zigzag >> 1) ^ (zigzag & 1).wrapping_neg());
        if steps == MISSING { Some(MISSING) } else { steps.checked_mul(step) }
    });
    Some(Channel { factor, ..Channel::new(values.collect::<Option<_>>()?)? })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::{collection::vec, option::weighted, prelude::*, test_runner::RngSeed};

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn packing_loses_nothing_and_damage_is_noticed(
            wind in vec(weighted(0.9, 0.0..80.0), 0..50),
            hs in vec(weighted(0.9, (0..1500).prop_map(|cm| f64::from(cm) / 100.0)), 0..50),
            first_hour in -500_000..500_000i64,
            place: prop::sample::Index,
        ) {
            let Ok(series) = Series::new(first_hour, &wind, &hs) else { return Ok(()) };
            let series = series.scaled(0.9, 1.1).unwrap();
            let mut text = series.pack();
            prop_assert_eq!(&Series::unpack(&text).unwrap(), &series);
            let place = place.index(text.len());
            prop_assert!(Series::unpack(&text[..place]).is_err());
            text.replace_range(place..=place, "A");
            prop_assert!(Series::unpack(&text).ok().is_none_or(|read| read == series));
        }
    }

    #[test]
    fn the_stored_form_is_stable() {
        let series = Series::new(289_272, &[Some(9.91), None, Some(10.19)], &[Some(1.5); 3]).unwrap();
        assert_eq!(Series::unpack("eJxj/JHJwgACzCCCiwECPtjv2/+DnZ09Bc6XA9MAoYoG3g=="), Ok(series));
    }
}
