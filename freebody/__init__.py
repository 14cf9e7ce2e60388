"""Give every student their own structural-mechanics exam, and grade it."""
