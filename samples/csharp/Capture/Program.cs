using GlesOnVk;
using static GlesOnVk.GL;
using static GlesOnVk.GLenum;

using var context = new HeadlessContext();

uint program = glCreateProgram();
Attach(GL_VERTEX_SHADER, "out float root; void main() { root = sqrt(float(gl_VertexID)); }");
Attach(GL_FRAGMENT_SHADER, "void main() {}");
glTransformFeedbackVaryings(program, ["root"], GL_INTERLEAVED_ATTRIBS);
glLinkProgram(program);
glUseProgram(program);

float[] roots = new float[5];
glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, glGenBuffer());
glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, roots.Length * sizeof(float), GL_STREAM_READ);

glEnable(GL_RASTERIZER_DISCARD);
glBeginTransformFeedback(GL_POINTS);
glDrawArrays(GL_POINTS, 0, roots.Length);
glEndTransformFeedback();

ReadBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, roots.AsSpan());
Console.WriteLine(string.Join(' ', roots.Select(root => $"{root:F3}"))); // 0.000 1.000 1.414 1.732 2.000

void Attach(GLenum type, string source)
{
    uint shader = glCreateShader(type);
    glShaderSource(shader, "#version 300 es\n", source);
    glCompileShader(shader);
    glAttachShader(program, shader);
}
