"""The error that the command line reports without a traceback."""


class Failure(Exception):
    """Its message names the cause and the mend."""
