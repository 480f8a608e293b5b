import {
  createInteractable,
  Page,
  PageContainer,
  PageFile,
  PageInteractableButton,
  PageMediaGallery,
  PageSection,
  PageSeparator,
  PageTextDisplay,
  PageThumbnail,
} from "quire/discord";
import Tally from "./tally.ts";

const PICTURE = "https://example.com/picture.png";

export default class Brochure extends Page<object, { likes: number }> {
  static pageId = "brochure";
  state = { likes: 0 };

  like() {
    this.setState({ likes: this.state.likes + 1 });
  }

  tally() {
    this.transitionTo(new Tally({}));
  }

  render() {
    return {
      files: [{ name: "terms.txt", attachment: new TextEncoder().encode("Sample terms") }],
      components: (
        <PageContainer accentColor="Gold">
          <PageSection accessory={<PageInteractableButton label="like" handler={this.like} />}>
            <PageTextDisplay>Likes: {this.state.likes}</PageTextDisplay>
          </PageSection>
          <PageSection accessory={<PageThumbnail url={PICTURE} />}>A picture</PageSection>
          <PageSeparator spacing={2} />
          <PageMediaGallery items={[{ url: PICTURE, description: "Sample" }]} />
          <PageFile url="attachment://terms.txt" />
          <PageInteractableButton label="tally" handler={this.tally} />
        </PageContainer>
      ),
    };
  }
}
