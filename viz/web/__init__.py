"""The stepper, the sandbox and the lessons as web pages."""
