//! Sorting by a number.

/// A stable sort, from the least `key` up. The standard sorts add some 5 kB of wasm wherever they are called, so
/// the code that the page loads shares this one.
pub fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let mut sources = ascending(items.iter().map(key).collect());
    for first in 0..items.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// The places of `keys`, in their order.
fn ascending(keys: Vec<f64>) -> Vec<usize> {
    let mut places: Vec<usize> = (0..keys.len()).collect();
    places.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
    places
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_sorts_as_the_standard_sort_does() {
        for length in 0..60 {
            let mut items: Vec<(usize, usize)> =
                (0..length).map(|place| ((place * place * 7 + length) % 11, place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by_number(&mut items, |item| item.0 as f64);
            assert_eq!(items, expected);
        }
    }
}
