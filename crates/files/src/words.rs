//! A name or a note as lower-case words, so that `WindSpeed10m` and `wind_speed (10 m)` read alike.

/// Lists of words and phrases are written as one text, separated by commas.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Words(
    /// A space before and after each word.
    String,
);

impl Words {
    pub fn new(text: &str) -> Self {
        let chars: Vec<char> = text.chars().take(400).collect();
        let mut words = String::from(" ");
        for (at, &c) in chars.iter().enumerate() {
            let (before, after) = (if at > 0 { chars[at - 1] } else { ' ' }, chars.get(at + 1).copied().unwrap_or(' '));
            if matches!(c, '.' | ',') && before.is_ascii_digit() && after.is_ascii_digit() {
                words.push('.');
                continue;
            }
            let begins = before.is_lowercase() && c.is_uppercase()
                || before.is_alphabetic() && c.is_numeric()
                || before.is_numeric() && c.is_alphabetic();
            if (begins || !c.is_alphanumeric()) && !words.ends_with(' ') {
                words.push(' ');
            }
            if c.is_alphanumeric() {
                words.extend(c.to_lowercase());
            }
        }
        if !words.ends_with(' ') {
            words.push(' ');
        }
        Self(words)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.split_whitespace()
    }

    /// Whether one of the phrases occurs as whole words.
    pub fn has(&self, phrases: &str) -> bool {
        phrases.split(", ").any(|phrase| self.find(phrase).is_some())
    }

    /// Whether one of the parts occurs, even within a word.
    pub fn has_part(&self, parts: &str) -> bool {
        parts.split(", ").any(|part| self.0.contains(part))
    }

    /// Whether the whole is one of the phrases.
    pub fn is(&self, phrases: &str) -> bool {
        phrases.split(", ").any(|phrase| self.0.trim() == phrase)
    }

    pub fn starts_with(&self, other: &Self) -> bool {
        other.0.len() > 1 && self.0.starts_with(&other.0)
    }

    pub fn without(&self, phrases: &str) -> Self {
        let mut rest = self.clone();
        for phrase in phrases.split(", ") {
            while let Some(at) = rest.find(phrase) {
                rest.0.replace_range(at..=at + phrase.len(), "");
            }
        }
        rest
    }

    fn find(&self, phrase: &str) -> Option<usize> {
        let whole = |&at: &usize| self.0[..at].ends_with(' ') && self.0[at + phrase.len()..].starts_with(' ');
        self.0.match_indices(phrase).map(|(at, _)| at).find(whole)
    }
}
