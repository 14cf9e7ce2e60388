"""What an exam file's [[problem]] does to a generator: its parts, its words, its own steps and its links."""
