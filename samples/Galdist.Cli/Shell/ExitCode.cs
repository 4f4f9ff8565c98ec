namespace Galdist.Cli.Shell;

internal static class ExitCode
{
    public const int Success = 0,
        BadInput = 1,
        BadUsage = 2,
        Interrupted = 130;
}
