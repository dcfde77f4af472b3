//! The JavaScript boundary. The npm package is built from `api` alone, and the site from `page`.

#[cfg(not(feature = "page"))]
mod api;
mod convert;
mod engine;
#[cfg(feature = "page")]
mod page;
