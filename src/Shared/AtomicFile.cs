// Compiled into both Galdist.IO and Galdist.Plots, neither of which depends on the other.
using System.Globalization;
using Galdist.Support;
using Microsoft.Win32.SafeHandles;

namespace Galdist.Shared;

/// <summary>
/// Writes a file beside its place and then renames it, so that a failure leaves the old file whole. A pipe, a device
/// or an open descriptor, which a rename would destroy, is written to instead.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        string target = OutputPath.Writable(path);
        try
        {
            if (OutputPath.IsDescriptor(target))
            {
                WriteToDescriptor(target, write);
                return;
            }

            using Stream? special = OpenIfSpecial(target);
            if (special is null)
            {
                Replace(target, write);
            }
            else
            {
                write(special);
            }
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new UnauthorizedAccessException($"Cannot write {path}: permission denied.", exception);
        }
        catch (ArgumentOutOfRangeException exception) when (exception is { ParamName: "value", ActualValue: null })
        {
            // This is how .NET reports EFBIG.
            throw new IOException($"Cannot write {path}: it is larger than a file may be here (ulimit -f).", exception);
        }
    }

    /// <summary>Opening a descriptor's file afresh would lose its position, and the shell's wish to append.</summary>
    private static void WriteToDescriptor(string target, Action<Stream> write)
    {
        bool isOurs =
            target.Split('/')[2] is var owner && (owner == "fd" || owner == Invariant($"{Environment.ProcessId}"));
        int? number =
            isOurs && int.TryParse(Path.GetFileName(target), NumberStyles.None, null, out int parsed) ? parsed : null;
        using Stream stream = number switch
        {
            1 => Console.OpenStandardOutput(),
            2 => Console.OpenStandardError(),
            int open when File.Exists(target) => new FileStream(
                new SafeFileHandle(open, ownsHandle: false),
                FileAccess.Write
            ),
            _ => new FileStream(target, FileMode.Append, FileAccess.Write, FileShare.ReadWrite),
        };
        write(stream);

        // A FileStream keeps its position to itself until it is asked for its handle.
        _ = (stream as FileStream)?.SafeFileHandle;
    }

    /// <summary>The open pipe or device; null for an ordinary file, or none.</summary>
    private static FileStream? OpenIfSpecial(string target)
    {
        if (!File.Exists(target))
        {
            return null;
        }

        var stream = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        if (!IsOrdinary(stream))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    /// <summary>.NET does not tell a file's type. But a pipe cannot seek, and a device has no length to set.</summary>
    private static bool IsOrdinary(FileStream stream)
    {
        try
        {
            if (stream is { CanSeek: true, Length: 0 })
            {
                stream.SetLength(0);
            }

            return stream.CanSeek;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static void Replace(string target, Action<Stream> write)
    {
        using var temporary = new TemporaryFile(Path.GetDirectoryName(target)!);
        using (FileStream stream = temporary.Create())
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            }

            write(stream);
            stream.Flush(flushToDisk: true);
        }

        Interruption.Token.ThrowIfCancellationRequested();
        temporary.MoveTo(target);
    }
}
