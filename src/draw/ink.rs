//! Colours by their role, for light and dark backgrounds.

/// Seven colours of Paul Tol's "light" scheme, made for labelled cells and for colour-blind readers, and
/// three of ours. The order keeps neighbouring stations far apart; the dark theme dims each a little.
pub(super) const STATIONS: [[u32; 2]; 10] = [
    [0x77AADD, 0x6C9DD0],
    [0xEEDD88, 0xDBCA77],
    [0x44BB99, 0x3FAE8E],
    [0xEE8866, 0xDF7D5C],
    [0x99DDFF, 0x8BCBEC],
    [0xBBCC33, 0xA9B936],
    [0xFFAABB, 0xEB9BAC],
    [0xA48FDC, 0x9884D2],
    [0xC4EBC0, 0xB2D9AE],
    [0xC99F6B, 0xBB925F],
];

/// Okabe and Ito's colours, which are strong enough for thin lines; lightened for the dark theme.
const SERIES: [[u32; 2]; 7] = [
    [0x0072B2, 0x56B4E9],
    [0xD55E00, 0xF58A42],
    [0x009E73, 0x2FC79C],
    [0xB85C97, 0xE09CC4],
    [0xD99400, 0xF0C24B],
    [0x56A8DC, 0x86C4EA],
    [0x5F6876, 0x98A2B0],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ink {
    /// The background.
    Paper,
    /// A surface slightly off the background.
    Wash,
    Grid,
    /// Arcs, outlines and time not spent on tasks.
    Line,
    Muted,
    Text,
    Accent,
    Danger,
    /// Text on a station's colour.
    OnStation,
    /// The fill of the station, or model, with this index.
    Station(usize),
    /// The line of the run, or algorithm, with this index.
    Series(usize),
}

/// Where a scene is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
    /// In the page, whose variables follow the reader's theme.
    Page,
}

impl Ink {
    /// Red, green and blue on a light and on a dark background. The neutral ones match the page's tokens.
    pub(super) fn colours(self) -> [u32; 2] {
        match self {
            Self::Paper => [0xFFFFFF, 0x181D24],
            Self::Wash => [0xF0F3F6, 0x222933],
            Self::Grid => [0xE3E6EB, 0x2D343E],
            Self::Line => [0x939EAD, 0x687486],
            Self::Muted => [0x566272, 0x9BA8B8],
            Self::Text => [0x17202B, 0xE6EBF1],
            Self::Accent => [0x0B63CE, 0x6CB0FF],
            Self::Danger => [0xB8261C, 0xFF9188],
            Self::OnStation => [0x14181F, 0x0E1116],
            Self::Station(index) => STATIONS[index % STATIONS.len()],
            Self::Series(index) => SERIES[index % SERIES.len()],
        }
    }

    fn variable(self) -> String {
        let name = match self {
            Self::Paper => "paper",
            Self::Wash => "wash",
            Self::Grid => "grid",
            Self::Line => "line",
            Self::Muted => "muted",
            Self::Text => "text",
            Self::Accent => "accent",
            Self::Danger => "danger",
            Self::OnStation => "on-station",
            Self::Station(index) => return format!("--ink-station-{}", index % STATIONS.len()),
            Self::Series(index) => return format!("--ink-series-{}", index % SERIES.len()),
        };
        ["--ink-", name].concat()
    }

    /// The colour as CSS.
    pub fn css(self, theme: Theme) -> String {
        match theme {
            Theme::Page => ["var(", &self.variable(), ")"].concat(),
            _ => format!("#{:06x}", self.colours()[usize::from(theme == Theme::Dark)]),
        }
    }

    /// The variables that [`Theme::Page`] relies on, with their values.
    pub fn variables() -> impl Iterator<Item = (String, String)> {
        use Ink::*;
        [Paper, Wash, Grid, Line, Muted, Text, Accent, Danger, OnStation]
            .into_iter()
            .chain((0..STATIONS.len()).map(Station))
            .chain((0..SERIES.len()).map(Series))
            .map(|ink| {
                (ink.variable(), format!("light-dark({},{})", ink.css(Theme::Light), ink.css(Theme::Dark)))
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn linear(colour: u32) -> [f64; 3] {
        [16, 8, 0].map(|shift| libm::pow((f64::from(colour >> shift & 255) / 255.0 + 0.055) / 1.055, 2.4))
    }

    fn dot(one: [f64; 3], other: [f64; 3]) -> f64 {
        one.iter().zip(other).map(|(one, other)| one * other).sum()
    }

    #[test]
    fn labels_have_the_contrast_that_wcag_asks_for() {
        let on_stations = (0..STATIONS.len()).map(|station| (Ink::OnStation, Ink::Station(station)));
        let on_paper = [Ink::Text, Ink::Muted, Ink::Accent, Ink::Danger].map(|ink| (ink, Ink::Paper));
        for ((text, ground), theme) in on_stations.chain(on_paper).flat_map(|pair| [(pair, 0), (pair, 1)]) {
            let [text, ground] =
                [text, ground].map(|ink| 0.05 + dot(linear(ink.colours()[theme]), [0.2126, 0.7152, 0.0722]));
            assert!(text.max(ground) / text.min(ground) >= 4.5);
        }
    }

    #[test]
    fn neighbouring_stations_differ_for_colour_blind_readers() {
        // Protanopia, deuteranopia and tritanopia after Machado, Oliveira and Fernandes (2009).
        let visions = [
            [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
            [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
            [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
        ];
        for (vision, theme) in visions.iter().flat_map(|vision| [(vision, 0), (vision, 1)]) {
            let seen = |station| {
                vision.map(|row| {
                    dot(row, linear(Ink::Station(station).colours()[theme])).clamp(0.0, 1.0).sqrt()
                })
            };
            for station in 0..STATIONS.len() {
                let difference = [0, 1, 2].map(|channel| seen(station)[channel] - seen(station + 1)[channel]);
                assert!(
                    dot(difference, difference).sqrt() > 0.15,
                    "{station}: {difference:?} under {vision:?}"
                );
            }
        }
    }
}
