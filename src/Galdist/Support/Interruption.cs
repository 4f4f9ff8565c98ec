namespace Galdist.Support;

/// <summary>Carries a command's Ctrl-C to the writers of files, whose methods take no token.</summary>
internal static class Interruption
{
    private static readonly AsyncLocal<CancellationToken> Current = new();

    /// <summary>The token of the caller's own flow of work. Unless it is set, nothing cancels.</summary>
    public static CancellationToken Token
    {
        get => Current.Value;
        set => Current.Value = value;
    }
}
