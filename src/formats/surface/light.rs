//! What an interferometer's file says of its light, and whether it holds a wavefront.

/// How a measurement was made, as far as its file says.
#[derive(Clone, Copy, Default)]
pub struct Light {
    /// The wavelength of the light.
    pub wavelength_nm: Option<f64>,
    /// Why the values are thought to be a wavefront, as the start of a sentence.
    wavefront: Option<&'static str>,
}

impl Light {
    /// Takes the file's wavelength. One that is not positive counts as unknown.
    pub fn of(wavelength_nm: Option<f64>) -> Self {
        Self {
            wavelength_nm: wavelength_nm.filter(|nm| nm.is_normal() && *nm > 0.0),
            wavefront: None,
        }
    }

    /// Takes the interferometer's scale factor, in waves for each fringe. A mirror's surface has
    /// 0.5, and with 1 the values are the wavefront itself.
    pub fn scaled_by(mut self, factor: Option<f64>) -> Self {
        if factor == Some(1.0) {
            self.wavefront = Some("The file's scale factor is 1, which usually gives a wavefront");
        }
        self
    }

    /// Looks through a title, a comment or a name for words that mean a wavefront.
    pub fn described_as(mut self, words: &str) -> Self {
        let words = words.to_lowercase();
        let phrases = [
            "wavefront",
            "wave front",
            "wellenfront",
            "optical path diff",
        ];
        let is_short_form = |word: &str| ["wfe", "twe", "rwe"].contains(&word);
        if phrases.iter().any(|phrase| words.contains(phrase))
            || words.split(|c: char| !c.is_alphabetic()).any(is_short_form)
        {
            self.wavefront = Some("The file says that it holds a wavefront");
        }
        self
    }

    /// Returns the warning for the user, if the file holds a wavefront.
    pub fn warning(&self) -> Option<String> {
        self.wavefront.map(|cause| {
            format!(
                "{cause}, and not the heights of a surface. The values are shown as they are. A mirror's surface is half as high as its wavefront, and a wavefront through a lens mixes both faces. Export the surface before you correct a part."
            )
        })
    }
}
