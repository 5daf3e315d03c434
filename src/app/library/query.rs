//! Searching a list by words.

/// Whether every word of the query is in the text, whatever their case.
pub fn matches(query: &str, text: &str) -> bool {
    let text = text.to_lowercase();
    query.to_lowercase().split([' ', ',', '(', ')']).all(|word| text.contains(word))
}
