// Compiled into both Galdist.IO and Galdist.Plots, neither of which depends on the other.
namespace Galdist.Shared;

/// <summary>Writes a file beside its place and then renames it, so that a failure leaves the old file whole.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        var file = new FileInfo(path);
        if (Directory.Exists(file.FullName))
        {
            throw new IOException($"Cannot write {path}: it is a folder.");
        }

        if (file.Directory is not { Exists: true })
        {
            throw new DirectoryNotFoundException(
                $"Cannot write {path}: the folder {file.DirectoryName} does not exist."
            );
        }

        // A rename would replace a device such as /dev/stdout instead of writing to it.
        if (file.DirectoryName is "/dev" or "/dev/fd")
        {
            using FileStream device = file.OpenWrite();
            write(device);
            return;
        }

        Replace(
            file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName,
            write
        );
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".galdist-{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new UnauthorizedAccessException($"Cannot write {target}: permission denied.", exception);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
