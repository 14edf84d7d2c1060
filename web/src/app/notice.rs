//! Messages about what has happened.

use super::App;
use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use std::sync::Arc;

const BRIEF_MS: u32 = 6000;
const MOST_SHOWN: usize = 4;

pub type Action = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone)]
pub struct Notice {
    pub id: String,
    pub text: String,
    pub is_warning: bool,
    pub action: Option<(&'static str, Action)>,
}

impl Notice {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { id: crate::browser::random_id(), text: text.into(), is_warning: false, action: None }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self { is_warning: true, ..Self::plain(text) }
    }

    pub fn action(self, label: &'static str, action: impl Fn() + Send + Sync + 'static) -> Self {
        Self { action: Some((label, Arc::new(action))), ..self }
    }
}

impl App {
    /// A warning, or a notice with an action, stays until it is dismissed.
    pub fn notify(self, notice: Notice) {
        if !notice.is_warning && notice.action.is_none() {
            let id = notice.id.clone();
            Timeout::new(BRIEF_MS, move || self.dismiss(&id)).forget();
        }
        let mut notices = self.notices.write();
        notices.push(notice);
        let extra = notices.len().saturating_sub(MOST_SHOWN);
        notices.drain(..extra);
    }

    pub fn dismiss(self, id: &str) {
        self.notices.write().retain(|notice| notice.id != id);
    }
}
