"""Units, number formatting, expressions and their safe grammar."""
