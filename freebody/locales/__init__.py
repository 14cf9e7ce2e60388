"""The languages of students' pages: gettext catalogues, and reading them."""
