//! Which columns to read, and the units, height and zone that the sheet states for them.

use super::{
    Error, FileOptions,
    clock::{Clock, DateColumns, HOUR, names_time},
    layout::{Layout, is_number, line},
    names::Meaning,
    options::NONE,
    units::{Unit, height_m, without_speeds, zone_in},
};
use crate::words::Words;

impl Layout {
    fn index_of(&self, name: &str) -> Option<usize> {
        let by_name =
            |same: fn(&str, &str) -> bool| self.columns.iter().position(|column| same(&column.name, name.trim()));
        let numbered = || name.strip_prefix("column ")?.parse::<usize>().ok()?.checked_sub(1);
        by_name(|a, b| a == b)
            .or_else(|| by_name(str::eq_ignore_ascii_case))
            .or_else(numbered)
            .filter(|&index| index < self.columns.len())
    }

    pub fn name_of(&self, columns: &[usize]) -> String {
        columns.iter().map(|&index| self.columns[index].name.as_str()).collect::<Vec<_>>().join(" + ")
    }

    fn with(&self, meaning: Meaning) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&index| self.columns[index].meaning == meaning)
    }

    /// A question with the `likely` choices, or with every column that tells no time.
    pub fn which(&self, message: &str, option: &'static str, likely: &[Vec<usize>]) -> Error {
        let times = self.clocks[0].columns();
        let all: Vec<_> =
            (0..self.columns.len()).filter(|index| !times.contains(index)).map(|index| vec![index]).collect();
        let choices = if likely.is_empty() { &all } else { likely }.iter().map(|columns| self.name_of(columns));
        let header = self.headers.first().unwrap_or(&self.first);
        Error::new(message).at(header.number, line(header)).ask(option, choices.chain([NONE.into()]))
    }

    pub fn clock(&self, options: &FileOptions) -> Result<&Clock, Error> {
        let first_column = |clock: &Clock| clock.columns()[0];
        let ask = |message: &str, clocks: &[&Clock]| {
            let choices = clocks.iter().map(|clock| &self.columns[first_column(clock)].name);
            Error::new(message).at(self.first.number, line(&self.first)).ask("time_column", choices)
        };
        let mut clocks: Vec<&Clock> = self.clocks.iter().collect();
        if let Some(name) = &options.time_column {
            let chosen = clocks.iter().find(|clock| Some(first_column(clock)) == self.index_of(name));
            return chosen.copied().ok_or_else(|| ask(&format!("There is no column \"{name}\" with dates."), &clocks));
        }
        let name = |clock: &Clock| Words::new(&self.columns[first_column(clock)].name);
        let named = |clock: &&Clock| matches!(clock.date, DateColumns::Split(_)) || names_time(&name(clock));
        let timed = |clock: &&Clock| clock.stamp(&self.first).is_some_and(|stamp| stamp.seconds.is_some());
        let universal = |clock: &&Clock| name(clock).has("utc, gmt");
        for preferred in [&named as &dyn Fn(&&Clock) -> bool, &timed, &universal] {
            if clocks.iter().any(preferred) {
                clocks.retain(preferred);
            }
        }
        let moment = |clock: &Clock| clock.stamp(&self.first).map(|stamp| (stamp.date, stamp.seconds));
        // A stamp beside columns for its own year, month and day.
        let repeated = match clocks[..] {
            [one, other] => matches!(other.date, DateColumns::Split(_)) && moment(one) == moment(other),
            _ => false,
        };
        if clocks.len() == 1 || repeated {
            Ok(clocks[0])
        } else {
            Err(ask("Several columns hold times. Which is the time of the weather?", &clocks))
        }
    }

    /// A time of day under another name shows that spaces have split the header and the rows in different places.
    pub fn check_alignment(&self, clock: &Clock) -> Result<(), Error> {
        let misnamed = |&column: &usize| {
            let name = Words::new(&self.columns[column].name);
            self.first.cell(column).text().contains(':') && !names_time(&name) && !name.has(HOUR) && !name.has("hhmm")
        };
        match self.headers.first().filter(|_| self.spaced && clock.columns()[1..].iter().any(misnamed)) {
            Some(header) => {
                Err(Error::new("The names cannot be matched to the columns. Write each name without spaces.")
                    .at(header.number, line(header)))
            }
            None => Ok(()),
        }
    }

    fn named(&self, name: &str, option: &'static str, most: usize) -> Result<Vec<usize>, Error> {
        let parts = || name.split('+').map(|part| self.index_of(part.trim())).collect::<Option<Vec<_>>>();
        let found =
            if name == NONE { Some(Vec::new()) } else { self.index_of(name).map(|index| vec![index]).or_else(parts) };
        found
            .filter(|found| found.len() <= most)
            .ok_or_else(|| self.which(&format!("There is no column \"{name}\"."), option, &[]))
    }

    /// Every speed, and every pair of components.
    pub fn winds(&self) -> Vec<Vec<usize>> {
        let mut winds: Vec<Vec<usize>> = self.with(Meaning::Wind).map(|index| vec![index]).collect();
        let rest = |index: usize| {
            let name = Words::new(&self.columns[index].name);
            name.without(
                "u, v, x, y, ugrd, vgrd, uwnd, vwnd, uwind, vwind, windu, windv, \
                 eastward, northward, zonal, meridional",
            )
        };
        for east in self.with(Meaning::Eastward).take(100) {
            match self.with(Meaning::Northward).take(100).find(|&north| rest(north) == rest(east)) {
                Some(north) => winds.push(vec![east, north]),
                // Engineers write U10 for the speed at 10 m. A lone component betrays itself by going below zero.
                None if self.with(Meaning::Northward).count() == 0
                    && !Words::new(&self.columns[east].name).has_part("wind, wnd, grd") =>
                {
                    winds.push(vec![east]);
                }
                None => {}
            }
        }
        winds
    }

    /// No column, a speed, or two components. Of several heights it takes the nearest to 10 m.
    pub fn wind(&self, options: &FileOptions) -> Result<Vec<usize>, Error> {
        if let Some(name) = &options.wind_column {
            return self.named(name, "wind_column", 2);
        }
        let mut winds = self.winds();
        let rank = |wind: &Vec<usize>| {
            let height = self.own_height_m(wind[0]).unwrap_or(10.0);
            ((1000.0 * (height / 10.0).max(10.0 / height)) as u32, wind.len())
        };
        let best = winds.iter().map(rank).min();
        winds.retain(|wind| Some(rank(wind)) == best);
        let mut unsure: Vec<_> = [Meaning::MaybeWind, Meaning::Eastward, Meaning::Northward]
            .into_iter()
            .flat_map(|meaning| self.with(meaning))
            .map(|index| vec![index])
            .collect();
        match (winds.len(), unsure.len()) {
            (0, 0) | (1, _) => Ok(winds.pop().unwrap_or_default()),
            (0, count) => {
                if count == 2 {
                    unsure.insert(0, unsure.concat());
                }
                Err(self.which(
                    "A column may be the wind speed, but does not say so. Which is it?",
                    "wind_column",
                    &unsure,
                ))
            }
            _ => Err(self.which("Several columns could be the wind speed. Which is it?", "wind_column", &winds)),
        }
    }

    pub fn waves(&self) -> Vec<Vec<usize>> {
        self.with(Meaning::Hs).map(|index| vec![index]).collect()
    }

    pub fn hs(&self, options: &FileOptions) -> Result<Vec<usize>, Error> {
        match (&options.hs_column, self.waves()) {
            (Some(name), _) => self.named(name, "hs_column", 1),
            (None, waves) if waves.len() <= 1 => Ok(waves.concat()),
            (None, waves) => Err(self.which(
                "Several columns could be the significant wave height. Which is it?",
                "hs_column",
                &waves,
            )),
        }
    }

    /// The unit in the column's own labels, else in a column of units beside it, else in a note on the variable.
    pub fn unit<U: Unit>(&self, column: usize, prepare: fn(&Words) -> Words) -> Result<Option<U>, Error> {
        let stated = |text: String| Some((U::stated(&prepare(&Words::new(&text)))?, text));
        let mut found: Vec<_> = self.columns[column].labels.iter().cloned().filter_map(stated).collect();
        if found.is_empty() {
            let of_units = |index: &usize| Words::new(&self.columns[*index].name).has("unit, units");
            found.extend(
                (0..self.columns.len()).filter(of_units).filter_map(|index| stated(self.first.cell(index).to_string())),
            );
        }
        if found.is_empty() {
            let about =
                |note: &String| Words::new(note).has(U::SUBJECT) && !Words::new(note).has_part("current, gust, depth");
            found.extend(self.notes.iter().map(line).filter(about).filter_map(stated));
        }
        let Some((first, _)) = found.first() else { return Ok(None) };
        match found.iter().find(|(unit, _)| unit.is_none() || unit != first) {
            None => Ok(*first),
            Some((_, text)) => {
                let message = format!(
                    "The unit of \"{}\" is unknown, or is given in two ways. Which is it?",
                    self.columns[column].name
                );
                Err(Error::new(message)
                    .at(self.headers.first().unwrap_or(&self.first).number, text)
                    .ask(U::OPTION, U::symbols()))
            }
        }
    }

    fn own_height_m(&self, column: usize) -> Option<f64> {
        let name = &self.columns[column].labels;
        name.iter().enumerate().find_map(|(place, label)| height_m(&Words::new(label), place == 0))
    }

    pub fn wind_height_m(&self, column: usize) -> Option<f64> {
        self.own_height_m(column).or_else(|| {
            let mut notes = self.notes.iter().map(|note| Words::new(&line(note)));
            notes.find_map(|note| {
                let list: Vec<&str> = note.iter().collect();
                let lead = |pair: &[&str]| {
                    matches!(
                        pair,
                        ["anemometer" | "measurement" | "sensor" | "wind", "height"]
                            | ["wind" | "speed" | "speeds" | "measured", "at"]
                    )
                };
                let at = list.windows(2).position(lead).filter(|_| !note.has("depth, temperature"))?;
                let after = Words::new(&list[at + 2..list.len().min(at + 9)].join(" "));
                height_m(&without_speeds(&after), list[at + 1] == "height")
            })
        })
    }

    /// Minutes ahead of UTC, from the time columns' labels, else from the notes.
    pub fn zone(&self, clock: &Clock) -> Option<i16> {
        let own =
            clock.columns().into_iter().flat_map(|index| &self.columns[index].labels).find_map(|label| zone_in(label));
        // A small table of its own above the data: names in one row, values in the next.
        let tabled = self.notes.windows(2).find_map(|rows| {
            let column = rows[0].cells.iter().position(|cell| Words::new(cell.text()).is("utc offset seconds"))?;
            let seconds: f64 = Some(rows[1].cell(column)).filter(|cell| is_number(cell))?.to_string().parse().ok()?;
            (seconds.abs() <= 14.0 * 3600.0).then_some((seconds / 60.0) as i16)
        });
        let about_time =
            |note: &String| Words::new(note).has("zone, timezone, times, timestamps, time in, time is, zeitzone");
        own.or(tabled).or_else(|| self.notes.iter().map(line).filter(about_time).find_map(|note| zone_in(&note)))
    }
}
