using GlesOnVk.VulkanBackend.Pipelines;

namespace GlesOnVk.Tests;

public sealed class CacheFileTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("glesonvk-cache").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void Contents_come_back_until_they_are_damaged()
    {
        var file = new CacheFile(_folder, "device");
        file.Write([1, 2, 3]);
        Assert.Equal([1, 2, 3], file.Read());

        string path = Assert.Single(Directory.GetFiles(_folder));
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^1]);

        Assert.Empty(file.Read());
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_harmless()
    {
        File.WriteAllText(Path.Combine(_folder, "blocker"), "");
        var file = new CacheFile(Path.Combine(_folder, "blocker", "below"), "device");

        file.Write([1]);

        Assert.Empty(file.Read());
    }

    [Fact]
    public void The_oldest_files_go_when_the_folder_is_full()
    {
        string stale = Path.Combine(_folder, "stale.pipelines");
        using (FileStream stream = File.Create(stale))
        {
            stream.SetLength(CacheFile.MaxFolderBytes);
        }

        File.SetLastWriteTimeUtc(stale, DateTime.UnixEpoch);

        new CacheFile(_folder, "device").Write([1]);

        Assert.EndsWith("device.pipelines", Assert.Single(Directory.GetFiles(_folder)), StringComparison.Ordinal);
    }

    [Fact]
    public void Readers_never_see_a_mixture_of_two_writers()
    {
        new CacheFile(_folder, "device").Write(new byte[50_000]);
        Parallel.For(1, 5, writer =>
        {
            var file = new CacheFile(_folder, "device");
            for (int round = 0; round < 20; round++)
            {
                file.Write([.. Enumerable.Repeat((byte)writer, 50_000)]);
                Assert.Single(file.Read().Distinct());
            }
        });
    }
}
