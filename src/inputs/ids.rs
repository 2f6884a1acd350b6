//! The ids that are made for what a user creates.

/// `usual`, or that with the first number that makes it free.
pub fn unused(usual: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut id = usual.to_owned();
    let mut number = 1;
    while is_taken(&id) {
        number += 1;
        id = format!("{usual}-{number}");
    }
    id
}
