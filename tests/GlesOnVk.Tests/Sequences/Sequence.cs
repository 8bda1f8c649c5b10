namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// The calls of one seed, from eglInitialize to eglTerminate: moves, with single random calls between them.
/// </summary>
internal static class Sequence
{
    public const int Length = 20_000;

    private const int SingleCallWeight = 2000;

    public static long Run(int seed, EntryPoint[] functions, TextWriter? trace)
    {
        // Otherwise eglGetDisplay would connect to the user's display.
        TestEnvironment.SetVariable("EGL_PLATFORM", "surfaceless");
        var dice = new Dice(seed);
        var caller = new Caller(dice, functions, trace);
        var contexts = new ContextMoves(dice, caller);
        var draws = new DrawMoves(dice, caller);
        var textures = new TextureMoves(dice, caller);
        (int Weight, Action Move)[] weighted =
        [
            (SingleCallWeight, () => CallAny(dice, caller, functions)),
            .. contexts.All, .. textures.All, .. new FramebufferMoves(dice, caller).All,
            .. draws.All, .. new Es31Moves(dice, caller, draws).All,
            .. new Es32Moves(dice, caller, draws, textures).All,
        ];
        Action[] moves = [.. weighted.SelectMany(entry => Enumerable.Repeat(entry.Move, entry.Weight))];
        while (caller.Count < Length)
        {
            // A few calls are made with no context, too.
            if (caller.Count == 0 || (EGL.eglGetCurrentContext() == 0 && dice.Percent(10)))
            {
                contexts.Start();
            }

            dice.Of<Action>(moves)();
        }

        contexts.Finish();
        return caller.Count;
    }

    private static void CallAny(Dice dice, Caller caller, EntryPoint[] functions)
    {
        // What throws all state away, or compiles a pipeline for it, would leave no time for anything else.
        EntryPoint function = dice.Of<EntryPoint>(functions);
        double percent = function.Name switch
        {
            "eglTerminate" => 0.5,
            "eglReleaseThread" or "eglMakeCurrent" or "eglDestroyContext" or "eglCreateContext" => 3,
            "eglDestroySurface" or "glMapBufferOES" or "glMapBufferRange" or "glMapBufferRangeEXT" => 20,
            "glLinkProgram" or "glDeleteProgram" or "glProgramBinary" or "glProgramBinaryOES" => 10,
            "glCreateShaderProgramv" => 10,
            _ when function.IsDraw => 10,
            _ => 100,
        };
        if (dice.Percent(percent))
        {
            caller.Call(function.Name);
        }
    }
}
