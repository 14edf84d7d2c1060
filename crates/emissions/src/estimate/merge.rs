//! Carrying the user's edits over from one estimate to the next.

use serde_json::Value;

/// `edited`, with whatever it has left as in `old` brought to how it is in `new`. `None` stands for absent.
pub(super) fn merge(old: Option<&Value>, edited: Option<&Value>, new: Option<&Value>) -> Option<Value> {
    match (old, edited, new) {
        _ if edited == old => new.cloned(),
        (Some(Value::Object(old)), Some(Value::Object(edited)), Some(Value::Object(new))) => {
            let keys = edited.keys().chain(new.keys().filter(|key| !edited.contains_key(*key)));
            let entry = |key: &String| Some((key.clone(), merge(old.get(key), edited.get(key), new.get(key))?));
            Some(Value::Object(keys.filter_map(entry).collect()))
        }
        (Some(Value::Array(old)), Some(Value::Array(edited)), Some(Value::Array(new))) => {
            // Activities and ports go by their ids, and steps by their names.
            let key = |item: &Value| item.get("id").or(item.get("name")).or(item.get("vessel")).cloned();
            let find = |items, like| find(items, like, &key);
            let kept = edited.iter().filter_map(|item| merge(find(old, item), Some(item), find(new, item)));
            let mut items: Vec<Value> = kept.collect();
            for (place, item) in new.iter().enumerate() {
                if find(old, item).is_none() && find(edited, item).is_none() {
                    let before = place.checked_sub(1).map(|before| key(&new[before]));
                    let after = before.and_then(|before| items.iter().position(|other| key(other) == before));
                    items.insert(after.map_or(0, |after| after + 1), item.clone());
                }
            }
            Some(items.into())
        }
        _ => edited.cloned(),
    }
}

fn find<'a>(items: &'a [Value], like: &Value, key: &dyn Fn(&Value) -> Option<Value>) -> Option<&'a Value> {
    items.iter().find(|item| key(item) == key(like))
}
