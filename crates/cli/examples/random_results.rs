//! Prints random scenarios with what the native code makes of them, one JSON object to a line, for the test that holds
//! the JavaScript package to the same figures.

#[path = "../tests/all/generate.rs"]
mod generate;

use serde_json::json;

fn main() {
    for seed in 0..24 {
        let mut dice = generate::Dice::new(seed);
        let sound = dice.sound();
        for scenario in [dice.damaged(sound.clone()), sound] {
            let outcome = match scenario.evaluate().results() {
                Ok(results) => json!({ "results": results }),
                Err(problems) => json!({ "problems": problems.0 }),
            };
            println!("{}", json!({ "seed": seed, "file": scenario.write(), "outcome": outcome }));
        }
    }
}
