"""The stepper, the sandbox, the lessons and the class game as web pages."""
