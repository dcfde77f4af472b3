//! Tells a material from the way that people write it in a table.

use super::Material;

/// The symbols and short names that are in common use.
const SHORT_NAMES: [(&str, Material); 14] = [
    ("cu", Material::Copper),
    ("nip", Material::NickelPhosphorus),
    ("acrylic", Material::Pmma),
    ("pc", Material::Polycarbonate),
    ("ge", Material::Germanium),
    ("si", Material::Silicon),
    ("znse", Material::ZincSelenide),
    ("zns", Material::ZincSulfide),
    ("caf2", Material::CalciumFluoride),
    ("ti", Material::Titanium),
    ("6061", Material::Aluminium6061),
    ("al6061", Material::Aluminium6061),
    ("al6061t6", Material::Aluminium6061),
    ("aluminum6061", Material::Aluminium6061),
];

fn squeezed(text: &str) -> Vec<u8> {
    let kept = text.bytes().filter(u8::is_ascii_alphanumeric);
    kept.map(|byte| byte.to_ascii_lowercase()).collect()
}

/// The material that `text` names, whatever its capitals, spaces and dashes. Only a whole name
/// counts, since silicon carbide is no silicon.
pub fn written_as(text: &str) -> Option<Material> {
    let text = squeezed(text);
    let listed = super::table::CHOICES.iter().zip(Material::ALL);
    let names = listed.flat_map(|(choice, &one)| [(choice.value, one), (choice.label, one)]);
    let found = names
        .chain(SHORT_NAMES)
        .find(|(name, _)| squeezed(name) == text);
    found.map(|(_, material)| material)
}
