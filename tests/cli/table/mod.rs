mod answers;
mod samples;
mod shapes;
