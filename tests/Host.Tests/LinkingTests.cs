using System.Text.RegularExpressions;

namespace GlesOnVk.HostTests;

/// <summary>Programs that name functions at link time.</summary>
public sealed class LinkingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_program_that_binds_every_function_of_ES_32_at_load_starts()
    {
        string header = File.ReadAllText("/usr/include/GLES3/gl32.h");
        string[] names = [.. Regex.Matches(header, @"GL_APIENTRY (gl\w+)").Select(found => found.Groups[1].Value)];
        File.WriteAllText(_scratch["all.c"], $$"""
            #include <GLES3/gl32.h>
            void *const all[] = {{{string.Join(", ", names)}}};
            int main(void) { return 0; }
            """);
        new Command("cc", "-Wall", "-Wextra", "-Werror", "all.c", "-o", "all", "-Wl,-z,now", "-lGLESv2")
            .In(_scratch.Folder).Succeed();

        string bound = new Command(_scratch["all"]).OnOurLibrary().With("LD_DEBUG", "bindings").Succeed().Errors;

        Assert.Equal(358, names.Length);
        Assert.All(names, name =>
            Assert.Contains($"to {Repository.Libraries}/libGLESv2.so.2 [0]: normal symbol `{name}'", bound));
    }
}
