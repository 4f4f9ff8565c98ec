namespace Galdist;

/// <summary>
/// The request is sound, but the data do not allow it: they have too few galaxies for a fit, say, or nothing to draw.
/// A mistake in the request itself, such as a misspelled method, is a plain <see cref="ArgumentException"/>.
/// </summary>
public sealed class UnsuitableDataException : ArgumentException
{
    internal UnsuitableDataException(string message, string? paramName = null)
        : base(message, paramName) { }
}
