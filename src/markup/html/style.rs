//! Reads an inline style.

#[derive(Clone, Copy)]
pub struct Style<'a>(pub &'a str);

impl<'a> Style<'a> {
    pub fn get(self, property: &str) -> Option<&'a str> {
        self.declarations().filter(|(name, _)| name.eq_ignore_ascii_case(property)).map(|(_, value)| value).last()
    }

    pub fn has(self, property: &str) -> bool {
        self.get(property).is_some()
    }

    pub fn has_background(self) -> bool {
        self.declarations().any(|(name, _)| name.get(..10).is_some_and(|it| it.eq_ignore_ascii_case("background")))
    }

    /// Whether `object-fit` makes the picture fill its box, if it is set.
    pub fn fills_box(self) -> Option<bool> {
        let keyword = self.get("object-fit")?.split([' ', '!']).next()?;
        Some(keyword.eq_ignore_ascii_case("cover") || keyword.eq_ignore_ascii_case("fill"))
    }

    pub fn declarations(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let pairs = self.0.split(';').filter_map(|declaration| declaration.split_once(':'));
        pairs.map(|(name, value)| (name.trim_ascii(), value.trim_ascii()))
    }
}
