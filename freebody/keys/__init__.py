"""The stored answer key: its format and its safe writing."""
