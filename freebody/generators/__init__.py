"""The built-in problems, one folder a topic, and those read from users' files."""
