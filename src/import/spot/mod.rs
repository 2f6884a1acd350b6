//! The exchange's half-hourly spot results, and the means that tariffs need from them.

mod file;
mod record;
mod total;

pub use file::{SpotFile, other_market, read};
pub use record::{Differing, Mean, Needed, Status, record};
pub use total::{Coverage, Total, total};

/// The sheets of `source` that hold spot prices.
#[cfg(test)]
pub fn files(source: &crate::table::Source) -> crate::problem::Result<Vec<SpotFile>> {
    let mut files = Vec::new();
    for grid in crate::table::source::sheets(source)? {
        files.extend(read(&grid, String::new)?);
    }
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pricing::{Area, SpotKey, Weekdays};
    use crate::table::Source;

    #[test]
    fn a_file_gives_a_mean_that_no_tariff_needs() {
        let text =
            "受渡日,時刻コード,システムプライス(円/kWh)\n2026/04/01,1,10.00\n2026/04/01,2,10.05";
        let files = files(&Source { name: "spot.csv".into(), bytes: text.into() }).unwrap();
        let day = "2026-04-01".parse().unwrap();
        let key = SpotKey {
            area: Area::all().into_iter().find(|area| area.key() == "system").unwrap(),
            first: day,
            last: day,
            hours: "00:00-01:00".parse().unwrap(),
            weekdays: Weekdays::ALL,
            days_off: Default::default(),
            other_time: false,
        };
        let Ok(Coverage::Whole(total)) = total(&files, &key, "2026-06".parse().unwrap()) else {
            panic!("the file has both half hours");
        };
        assert_eq!(total.mean(2).to_string(), "10.03");
        assert_eq!(total.mean(3).to_string(), "10.025");
    }
}
