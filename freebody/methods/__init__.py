"""Hand methods: functions that add a student's steps to a problem, for any model that suits them."""
