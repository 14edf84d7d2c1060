//! Everything on this device as one file: `{"windtally_backup": 1, "entries": {key: text}, "series": {id: text}}`.

use super::{App, Notice, series, store::Store};
use crate::browser;
use leptos::{prelude::*, task::spawn_local};
use serde_json::{Value, json};

const MAX_BYTES: usize = 500_000_000;

impl App {
    /// Entries go in as their text, so that one which cannot be read is kept too.
    pub fn back_up(self) {
        self.save();
        let mut backup = json!({ "windtally_backup": 1, "entries": {}, "series": {} });
        let mut ids = Vec::new();
        self.store.with_value(|store| {
            store.keys().into_iter().for_each(|key| backup["entries"][&key] = store.get(&key).into());
            let scenarios = store.list().into_iter().filter_map(|entry| store.read(&entry.id).ok());
            ids.extend(scenarios.filter_map(|scenario| scenario.missing_series().map(String::from)));
        });
        spawn_local(async move {
            for id in ids {
                series::find(&id).await.into_iter().for_each(|packed| backup["series"][&id] = packed.into());
            }
            browser::download("windtally-backup.json", "application/json", backup.to_string().as_bytes());
        });
    }

    pub fn restore(self, file: web_sys::File) {
        spawn_local(async move {
            let bytes = browser::read_file(file, MAX_BYTES).await.unwrap_or_default();
            let backup: Value = serde_json::from_slice(&bytes).unwrap_or_default();
            if backup["windtally_backup"] != 1 {
                let text = "This is not a backup that this windtally can read. For one scenario, choose “Open file”.";
                return self.notify(Notice::warning(text));
            }
            let texts = |part: &str| -> Vec<(&String, &str)> {
                backup[part]
                    .as_object()
                    .into_iter()
                    .flatten()
                    .filter_map(|(key, text)| Some((key, text.as_str()?)))
                    .collect()
            };
            for (id, packed) in texts("series") {
                if series::keep(id, packed).await.is_err() {
                    self.notify(Notice::warning("The browser would not store a weather series. Keep the backup."));
                }
            }
            let added = self.change_store(|store: &mut Store| store.restore(&texts("entries")));
            let noun = if added == 1 { "scenario" } else { "scenarios" };
            self.notify(Notice::plain(format!("Restored {added} {noun}. Nothing that was here has been replaced.")));
        });
    }
}
