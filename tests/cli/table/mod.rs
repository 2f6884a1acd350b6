mod answers;
mod pages;
mod remarks;
mod samples;
mod shapes;
