using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;
using AgdMarket.Formats;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Formats.Tables;
using ClosedXML.Excel;

namespace AgdMarket.Tests.Files;

public class WorkbookImportTests
{
    [Fact]
    public void AWorkbookThatIsFormattedToItsFarCornerGivesTheMarketOfItsTable()
    {
        var table = Import("who,bread,milk\nAnn,1200.5,3\nBob,0,4\n"u8.ToArray());
        var workbook = Import(Workbooks.Shop(sheet => sheet.Cell("XFD1048576").Style.Font.Bold = true));
        Assert.Equal(ScenarioWriter.ToBytes(table), ScenarioWriter.ToBytes(workbook));
    }

    [Fact]
    public void AnErrorInACellIsRefusedWithItsPlace() =>
        AssertRefused("line 5, column \"bread\": \"#DIV/0!\" is not a number", sheet =>
            sheet.Cell("C5").Value = XLError.DivisionByZero
        );

    [Fact]
    public void ACellThatIsFormattedInAnotherUnitIsRefused() =>
        AssertRefused("\"400%\" is not in the unit of \"1200.5€\"", sheet =>
            sheet.Cell("D5").Style.NumberFormat.Format = "0%"
        );

    [Fact]
    public void AFormulaThatWasNeverCalculatedIsRefused() =>
        AssertRefused("no stored result", sheet => sheet.Cell("C5").FormulaA1 = "1+1");

    [Fact]
    public void TooManyCellsAreRefusedByNamingTheLimit() =>
        AssertRefused("limit of 50,000,000 cells", sheet => sheet.Cell("XFD99999").Value = 1);

    [Fact]
    public void TwoSheetsWithTablesNeedAChoice() =>
        AssertRefused("--sheet: \"Sales\" or \"Old\"", sheet => sheet.CopyTo("Old"));

    [Fact]
    public void ASheetIsChosenByName()
    {
        var workbook = Workbooks.Shop(sheet => sheet.CopyTo("Old").Cell("C4").Value = 1.234);
        Assert.Equal(1.234, Import(workbook, sheet: "old").Buyers[0].Amounts[0]);
    }

    [Theory]
    [InlineData("strict.xlsx"), InlineData("column-without-width.xlsx")]
    [InlineData("renamed-workbook.xlsx"), InlineData("renamed-strings.xlsx")]
    public void AWorkbookOfAnotherWriterGivesTheSameMarket(string name) =>
        Assert.Equal(
            ScenarioWriter.ToBytes(Import(Sample("plain.xlsx"))),
            ScenarioWriter.ToBytes(Import(Sample(name)))
        );

    [Fact]
    public void AnXlsWorkbookIsRead()
    {
        var market = Import(Sample("old.xls"));
        Assert.Equal(["bread", "café"], market.Goods.Select(good => good.Name));
        Assert.Equal(
            [
                [4, 1.234],
                [5, 9],
            ],
            market.Buyers.Select(buyer => buyer.Amounts)
        );
    }

    [Fact]
    public void AnErrorCellOfAnXlsWorkbookIsNotTakenForZero() =>
        Assert.Contains("#DIV/0!", Assert.Throws<InputException>(() => Import(Sample("old-with-error.xls"))).Message);

    private static byte[] Sample(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Files", "Samples", name));

    private static void AssertRefused(string reason, Action<IXLWorksheet> change) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Import(Workbooks.Shop(change))).Message);

    private static Scenario Import(byte[] file, string? sheet = null) =>
        TableImport.Import(file, "shop.csv", new ImportOptions(Basis.Shares) { Sheet = sheet }, _ => { });
}
