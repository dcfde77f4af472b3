//! One binary for all Rust tests, since each binary links the whole crate.

mod bad_input;
mod brute_force;
mod diagnosis;
mod figures;
mod film;
mod fly_cut;
mod library;
mod manual;
mod micro_mill;
mod plan;
mod records;
mod reference;
mod samples;
mod stored;
mod support;
mod surface_builders;
mod surface_files;
mod texture;
mod turning;
mod wear;
mod wear_log;
mod what_if;
