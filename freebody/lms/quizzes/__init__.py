"""What the quizzes for Moodle and for Canvas share."""
