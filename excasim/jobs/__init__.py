"""The public functions, one for each command, with their results. Each reads its keywords and has the work done."""
