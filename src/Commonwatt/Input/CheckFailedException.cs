namespace Commonwatt;

/// <summary>
/// The input could be read, but a check on it did not pass: a ledger is broken, or a negotiation did not converge.
/// </summary>
internal sealed class CheckFailedException(string message) : Exception(message);
