"""The worked solution of a [structure]. `work.py` chooses among the hand methods of the other modules."""
