using System.Text;
using AgdMarket.Formats;
using AgdMarket.Formats.Scenarios;

namespace AgdMarket.Tests.Files;

public class ScenarioEncodingTests
{
    /// <summary>The second byte of each first character is a backslash's.</summary>
    [Theory]
    [InlineData("shift_jis", "表示"), InlineData("shift_jis", "能"), InlineData("big5", "功能")]
    public void AScenarioInAnUnknownEncodingIsToldToBeSavedAsUtf8(string encoding, string name)
    {
        var bytes = CodePagesEncodingProvider
            .Instance.GetEncoding(encoding)!
            .GetBytes(Scenarios.SmallJson($"\"name\": \"{name}\","));
        var error = Assert.Throws<InputException>(() => ScenarioReader.Read(bytes, "m.json"));
        Assert.Contains("Save it as UTF-8", error.Message);
        Assert.DoesNotContain("escap", error.Message);
    }
}
