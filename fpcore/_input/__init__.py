"""What a user passes, checked: arguments, arrays, the datum and the schedule."""
