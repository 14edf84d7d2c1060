//! Addressing a value by its path, such as `activities.removal.steps.2.hours`.
//!
//! An item of a list goes by its `id` if it has one, and by its position from 0 otherwise. An item whose id is
//! missing, malformed or already taken goes by `#` and its position from 1, so that it can still be shown and mended.

use super::{Object, Scenario};
use serde_json::Value;
use std::{borrow::Cow, collections::HashSet};

pub fn join(path: &str, key: &str) -> String {
    if path.is_empty() { key.into() } else { [path, ".", key].concat() }
}

/// Whole numbers are stored as such, so that files say 75 and not 75.0.
pub(crate) fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}

pub(crate) fn is_id(text: &str) -> bool {
    !text.trim().is_empty() && text.len() <= 200 && !text.contains('.') && !text.starts_with('#')
}

/// What each item of a list with ids goes by in a path.
pub fn keys(items: &[Value]) -> Vec<Cow<'_, str>> {
    let mut taken = HashSet::with_capacity(items.len());
    let ids = items.iter().map(|item| item["id"].as_str().filter(|id| is_id(id) && taken.insert(*id)));
    ids.enumerate().map(|(index, id)| id.map_or_else(|| format!("#{}", index + 1).into(), Cow::from)).collect()
}

pub(super) fn position(items: &[Value], key: &str) -> Option<usize> {
    let position = match key.strip_prefix('#') {
        Some(number) => number.parse::<usize>().ok()?.checked_sub(1),
        None => items.iter().position(|item| item["id"] == key).or_else(|| key.parse().ok()),
    };
    position.filter(|&position| position < items.len())
}

/// The next key of `path` within `object`, and the rest. A stray key may itself hold dots.
fn split<'p>(object: Option<&Object>, path: &'p str) -> (&'p str, Option<&'p str>) {
    match path.split_once('.') {
        Some((key, rest)) if !object.is_some_and(|object| object.contains_key(path)) => (key, Some(rest)),
        _ => (path, None),
    }
}

fn get<'v>(value: &'v Value, path: &str) -> Option<&'v Value> {
    let (key, rest) = split(value.as_object(), path);
    let child = match value {
        Value::Array(items) => &items[position(items, key)?],
        _ => value.get(key)?,
    };
    rest.map_or(Some(child), |rest| get(child, rest))
}

fn set(value: &mut Value, path: &str, new: Option<Value>) {
    let (key, rest) = split(value.as_object(), path);
    if new.is_some() && !value.is_object() && !value.is_array() {
        *value = Object::new().into();
    }
    match (value, rest, new) {
        (Value::Array(items), rest, new) => match (position(items, key), rest, new) {
            (Some(at), Some(rest), new) => set(&mut items[at], rest, new),
            (Some(at), None, Some(new)) => items[at] = new,
            (Some(at), None, None) => drop(items.remove(at)),
            (None, ..) => {}
        },
        (Value::Object(object), None, Some(new)) => drop(object.insert(key.into(), new)),
        (Value::Object(object), None, None) => drop(object.shift_remove(key)),
        (Value::Object(object), Some(rest), Some(new)) => {
            set(object.entry(key).or_insert(Value::Null), rest, Some(new))
        }
        (Value::Object(object), Some(rest), None) => {
            if let Some(child) = object.get_mut(key) {
                set(child, rest, None);
                if child.as_object().is_some_and(Object::is_empty) {
                    object.shift_remove(key);
                }
            }
        }
        _ => {}
    }
}

impl Scenario {
    pub fn get(&self, path: &str) -> Option<&Value> {
        get(&self.0, path)
    }

    #[doc(hidden)]
    pub fn text(&self, path: &str) -> Option<&str> {
        self.get(path)?.as_str()
    }

    /// The items of the list at `path`; none if there is no list.
    #[doc(hidden)]
    pub fn list(&self, path: &str) -> &[Value] {
        self.get(path).and_then(Value::as_array).map_or(&[], Vec::as_slice)
    }

    /// Sets a value, making the objects on the way to it.
    pub fn set(&mut self, path: &str, value: impl Into<Value>) {
        let value = value.into();
        set(&mut self.0, path, Some(value.as_f64().map_or(value, number)));
    }

    /// Removes a value, and the objects that this leaves empty.
    pub fn remove(&mut self, path: &str) {
        set(&mut self.0, path, None);
    }

    pub(super) fn edit_list<T>(&mut self, path: &str, edit: impl FnOnce(&mut Vec<Value>) -> T) -> T {
        let mut items = self.list(path).to_vec();
        let result = edit(&mut items);
        self.set(path, items);
        result
    }
}
