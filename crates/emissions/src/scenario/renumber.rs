//! Sources and distributions name an item of a list without ids by its place, so they must follow when it moves.

use super::{Object, Scenario, edit::split_record, join};
use serde_json::Value;

#[doc(hidden)]
impl Scenario {
    /// `moved` gives the new place of the item at each old one, or `None` if it is gone.
    pub(super) fn renumber(&mut self, list: &str, moved: &dyn Fn(usize) -> Option<usize>) {
        let Some((record, within)) = split_record(list) else { return };
        for (path, list) in [(join(record, "sources"), within), ("uncertainty".into(), list)] {
            let Some(named) = self.get(&path).and_then(Value::as_object) else { continue };
            let rename = |(name, value): (&String, &Value)| {
                let rest = name.strip_prefix(list).and_then(|rest| rest.strip_prefix('.')).unwrap_or_default();
                let (place, field) = rest.split_at(rest.find('.').unwrap_or(rest.len()));
                let name = match place.parse() {
                    Ok(place) => format!("{list}.{}{field}", moved(place)?),
                    Err(_) => name.clone(),
                };
                Some((name, value.clone()))
            };
            let renamed: Object = named.iter().filter_map(rename).collect();
            self.set(&path, renamed);
        }
    }
}
