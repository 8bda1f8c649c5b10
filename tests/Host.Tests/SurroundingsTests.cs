namespace GlesOnVk.HostTests;

/// <summary>What the settings mean in a program that has privileges or limits, or changes its folder.</summary>
public sealed class SurroundingsTests(HostPrograms programs) : IClassFixture<HostPrograms>, IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_relative_dump_folder_is_where_the_program_started()
    {
        Directory.CreateDirectory(_scratch["elsewhere"]);
        Scenario("draws_after_chdir").With("GLESONVK_DUMP", "dump").Succeed();

        Assert.Empty(Directory.GetFileSystemEntries(_scratch["elsewhere"]));
        Assert.Single(Directory.GetFiles(_scratch["dump"], "*.frag"));
    }

    [Theory]
    [InlineData("GLESONVK_DUMP")]
    [InlineData("XDG_CACHE_HOME")]
    [InlineData("HOME")]
    public void A_setuid_program_takes_no_path_from_its_user(string variable)
    {
        string PathsSeen(string name) => Scenario(name).Without("XDG_CACHE_HOME", "HOME", "GLESONVK_CACHE")
            .With(variable, _scratch["chosen"]).Succeed().Output;

        Assert.DoesNotContain(_scratch["chosen"], PathsSeen("draws_as_setuid"));
        Assert.Contains(_scratch["chosen"], PathsSeen("draws"));
    }

    [Theory]
    [InlineData("GLESONVK_DUMP=dump exec \"$0\" draws")]
    [InlineData("GLESONVK_LOG=x exec \"$0\" draws 2>log")]
    public void A_limit_on_file_sizes_does_not_end_the_program(string command)
    {
        new Command("sh", "-c", $"ulimit -f 0 && {command}", programs.PathOf("surroundings")).OnOurLibrary()
            .With("GLESONVK_VALIDATE", "0").With("MESA_SHADER_CACHE_DISABLE", "true").In(_scratch.Folder).Succeed();

        Assert.All(Directory.GetFiles(_scratch.Folder, "*", SearchOption.AllDirectories),
            file => Assert.Empty(File.ReadAllBytes(file)));
    }

    [Theory]
    [InlineData("GLESONVK_DEVICE", "abacus")]
    [InlineData("DOTNET_GCRegionRange", "1")]
    public void A_setuid_program_takes_no_choice_of_device_or_runtime_setting(string variable, string unusable)
    {
        Assert.NotEqual(0, Scenario("draws").With(variable, unusable).Run().ExitCode);
        Scenario("draws_as_setuid").With(variable, unusable).Succeed();
    }

    private Command Scenario(string name) => programs.Scenario("surroundings", name).In(_scratch.Folder);
}
