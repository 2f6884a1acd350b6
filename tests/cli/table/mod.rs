mod answers;
mod pages;
mod samples;
mod shapes;
