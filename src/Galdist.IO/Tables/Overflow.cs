namespace Galdist.IO.Tables;

/// <summary>A server's notice, in whichever format, that it sent only the first rows.</summary>
internal static class Overflow
{
    public static void Warn(TableReader table)
    {
        string warning =
            $"{table.FileName} is cut short: the server stopped at its row limit (OVERFLOW). "
            + "Download it again with the limit set to unlimited.";
        if (!table.Warnings.Contains(warning))
        {
            table.Warnings.Add(warning);
        }
    }
}
